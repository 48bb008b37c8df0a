# shellcheck shell=bash
# Bash completion for exprlab. It reads commands, options and choices from the program's --help.

# _exprlab_offer TYPED COMPGEN_ARGUMENT...
_exprlab_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "${@:2}" -- "$1")
}

_exprlab_offer_files() {
    compopt -o filenames 2>/dev/null
    _exprlab_offer "$1" -f
}

# Prints "LETTER NAME VALUE" for each option in a help text, with a dot for what it lacks.
_exprlab_options() {
    local line pattern='^  ((-.), |    )(--[a-z0-9-]+)( ([^ ]+))?'
    while IFS= read -r line; do
        [[ $line =~ $pattern ]] &&
            echo "${BASH_REMATCH[2]:-.} ${BASH_REMATCH[3]} ${BASH_REMATCH[5]:-.}"
    done <<<"$1"
}

# _exprlab_offer_value PROGRAM TYPED VALUE, where VALUE is as --help shows it.
_exprlab_offer_value() {
    case $3 in
    GRAMMAR)
        _exprlab_offer "$2" -W "$("$1" grammar --list 2>/dev/null | sed '1,2d; s/ .*//')"
        _exprlab_offer_files "$2"
        ;;
    *FILE*) _exprlab_offer_files "$2" ;;
    *'|'*) _exprlab_offer "$2" -W "${3//|/ }" ;;
    esac
}

_exprlab() {
    local program=${1/#\~/$HOME} typed=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local help commands letter name value names=()
    COMPREPLY=()

    # Bash splits --option=value into three words.
    if [[ $typed == = ]]; then
        typed=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    help=$("$program" --help 2>/dev/null) || return
    commands=$(sed -n '/^Commands/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p' <<<"$help")
    if [[ $typed != -* && ($COMP_CWORD == 1 || $previous == help) ]]; then
        _exprlab_offer "$typed" -W "$commands help"
        return
    fi
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        help=$("$program" "${COMP_WORDS[1]}" --help)
    else
        names=(--version)
    fi

    while read -r letter name value; do
        if [[ $value != . && ($previous == "$name" || ($letter != . && $previous == "$letter")) ]]; then
            # The commands that compute take only the grammars that have arithmetic.
            [[ $name == --grammar ]] && value=GRAMMAR
            [[ $name == --grammar && $help == *'or textbook'* ]] && value='calc|textbook'
            _exprlab_offer_value "$program" "$typed" "$value"
            return
        fi
        names+=("$name")
    done < <(_exprlab_options "$help")

    if [[ $typed == -* ]]; then
        _exprlab_offer "$typed" -W "${names[*]}"
    elif [[ ${help%%$'\n'*} == *GRAMMAR* ]]; then
        _exprlab_offer_value "$program" "$typed" GRAMMAR
    fi
}

complete -F _exprlab exprlab
