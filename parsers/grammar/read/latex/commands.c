/* The commands of LaTeX that grammars are written with. */
#include <ctype.h>
#include <string.h>

#include "parsers/grammar/read/latex/translate.h"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): a long list of names goes on in the next line */
static const char *const names[] = {
    [COMMAND_UNKNOWN] = "",
    [COMMAND_ARROW] = "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto rarr coloneqq "
                      "Coloneqq textrightarrow",
    [COMMAND_BAR] = "mid vert | textbar alt",
    [COMMAND_SIGN] = "",
    [COMMAND_CHARACTER] = "{ } _ % # & $",
    [COMMAND_SPACE] = ", ; : > space enspace thinspace hfill",
    [COMMAND_GAP] = "quad qquad",
    [COMMAND_NEW_ROW] = "\\ newline cr par item ) ]",
    [COMMAND_NOTHING] =
        "( [ ! / left right middle big Big bigl bigr bigm Bigm nonumber notag hline "
        "noindent centering displaystyle small footnotesize ttfamily bf it rm tt "
        "ensuremath mathrel mathbin mathop",
    [COMMAND_SETTING] =
        "end label tag hspace vspace phantom hphantom color textcolor colorbox caption",
    [COMMAND_BEGIN] = "begin",
    [COMMAND_FONT] = "text textrm textit textsf textsl textsc textnormal emph mbox mathrm mathit "
                     "mathsf mathcal operatorname",
    [COMMAND_TERMINAL_FONT] = "texttt mathtt textbf mathbf underline lit",
    [COMMAND_ACCENT] = "bar overline hat widehat tilde widetilde dot vec",
    [COMMAND_VERBATIM] = "verb lstinline",
    [COMMAND_ANGLED] = "synt",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

/* Each name is followed by what it prints. */
static const char signs[] =
    "epsilon ε varepsilon ε lambda λ Lambda Λ alpha α beta β gamma γ delta δ sigma σ tau τ "
    "times × cdot · div ÷ ast * star ⋆ circ ∘ pm ± oplus ⊕ otimes ⊗ uparrow ↑ land ∧ wedge ∧ "
    "lor ∨ vee ∨ neg ¬ lnot ¬ top ⊤ bot ⊥ forall ∀ exists ∃ leftrightarrow ↔ leftarrow ← gets ← "
    "cup ∪ cap ∩ emptyset ∅ varnothing ∅ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ lt < gt > sim ~ "
    "vdash ⊢ dashv ⊣ langle ⟨ rangle ⟩ textless < textgreater > lbrace { rbrace } lbrack [ "
    "rbrack ] colon : backslash \\ textbackslash \\ prime ' dots … ldots … cdots … ";

static Span printed_by(Span name) {
    for (const char *at = signs; *at;) {
        size_t length = strcspn(at, " ");
        Span printed = {at + length + 1, strcspn(at + length + 1, " ")};
        if (length == name.length && memcmp(at, name.start, length) == 0)
            return printed;
        at = printed.start + printed.length + 1;
    }
    return (Span){"", 0};
}

LatexCommand latex_command(Span text) {
    Span name = {text.start + 1, 0};
    while (name.length + 1 < text.length && isalpha((unsigned char)name.start[name.length]))
        name.length++;
    if (name.length == 0 && (text.length == 1 || !ispunct((unsigned char)*name.start)))
        return (LatexCommand){.kind = COMMAND_SPACE, .length = 1};
    name.length += name.length == 0;
    for (CommandKind kind = COMMAND_UNKNOWN; kind <= COMMAND_ANGLED; kind++)
        if (span_is_listed(names[kind], name))
            return (LatexCommand){kind, name.length + 1, name};
    Span printed = printed_by(name);
    return (LatexCommand){printed.length ? COMMAND_SIGN : COMMAND_UNKNOWN, name.length + 1,
                          printed};
}
