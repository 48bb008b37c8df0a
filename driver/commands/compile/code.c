/* Three-address code and bytecode, both in the notation of the language itself. */
#include <ctype.h>

#include "driver/commands/compile/listing.h"
#include "driver/compiler/forms.h"
#include "driver/eval/number_text.h"
#include "driver/io/terminal.h"

/* Shows either `tac` or `program`. */
typedef struct {
    FILE *out;
    const Bindings *inputs;
    const Tac *tac;
    const Program *program;
    const char *prefix; /* of a temporary's number */
} Listing;

static const char *opcode_name(Opcode op) {
#define X(name, text) #name,
    static const char *const names[] = {VALUE_OPERATIONS(X) SPECIAL_OPERATIONS(X)};
#undef X
    return names[op];
}

/* The operator's kind of token, or TOKEN_END for any other operation. */
static TokenKind operator_kind(Opcode op) {
#define X(name, value) [OP_##name] = TOKEN_##name,
    static const uint8_t kinds[OP_LABEL] = {BINARY_OPERATORS(X) PREFIX_OPERATORS(X)};
#undef X
    return kinds[op];
}

static bool is_prefix(Opcode op) {
#define X(name, value) [OP_##name] = true,
    static const bool prefixes[OP_LABEL] = {PREFIX_OPERATORS(X)};
#undef X
    return prefixes[op];
}

/* `escaped` is such as "$t": it loses its $ unless an input could then pass for a temporary. */
static const char *temporary_prefix(const Bindings *inputs, const char *escaped) {
    for (size_t i = 0; i < inputs->count; i++) {
        const char *name = inputs->items[i].name.start;
        if (name[0] == escaped[1] && isdigit((unsigned char)name[1]))
            return escaped;
    }
    return escaped + 1;
}

void write_literal(FILE *out, double value) {
    char text[NUMBER_TEXT_SIZE];
    format_number(value, SHORTEST, text);
    fputs(value == 0 && signbit(value) ? "-0" : text, out);
}

static void write_operand(const Listing *listing, const char *before, Operand operand) {
    size_t index = operand_index(operand);
    fputs(before, listing->out);
    if (operand_space(operand) == SPACE_INPUT) {
        Span name = listing->inputs->items[index].name;
        write_visible(listing->out, name.start, name.length);
    } else if (is_known(operand)) {
        write_literal(listing->out, listing->tac ? known_value(listing->tac, operand)
                                                 : listing->program->constants[index]);
    } else {
        fprintf(listing->out, "%s%zu", listing->prefix,
                listing->tac ? listing->tac->triples.items[index].number : index);
    }
}

static void write_operator(const Listing *listing, Opcode op) {
    fprintf(listing->out, " %s ", token_kind_spelling(operator_kind(op)));
}

static void write_pair(const Listing *listing, Opcode first, Opcode second, bool reversed,
                       const Operand in[OPERAND_COUNT]) {
    if (reversed) {
        write_operand(listing, "", in[2]);
        write_operator(listing, second);
    }
    write_operand(listing, "(", in[0]);
    write_operator(listing, first);
    write_operand(listing, "", in[1]);
    fputc(')', listing->out);
    if (!reversed) {
        write_operator(listing, second);
        write_operand(listing, "", in[2]);
    }
}

static bool write_if_combined(const Listing *listing, Opcode op, const Operand in[OPERAND_COUNT]) {
    for (Opcode first = 0; first < OP_SELECT; first++)
        for (Opcode second = 0; second < OP_SELECT && is_combinable(first); second++)
            if (is_combinable(second) && (combined_opcode(first, second, false) == op ||
                                          combined_opcode(first, second, true) == op)) {
                write_pair(listing, first, second, combined_opcode(first, second, false) != op, in);
                return true;
            }
    return false;
}

static void write_call(const Listing *listing, Opcode op, uint32_t detail,
                       const Operand in[OPERAND_COUNT]) {
    for (const char *name = is_call(op) ? builtins[detail].name : opcode_name(op); *name; name++)
        fputc(tolower((unsigned char)*name), listing->out);
    write_operand(listing, "(", in[0]);
    if (op == OP_CALL2)
        write_operand(listing, ", ", in[1]);
    fputc(')', listing->out);
}

static void write_list_call(const Listing *listing, uint32_t which) {
    const HostCall *call =
        listing->tac ? &listing->tac->calls.items[which] : &listing->program->calls[which];
    const Operand *arguments =
        listing->tac ? listing->tac->arguments.items : listing->program->arguments;
    fputs(builtin_of_call(call)->name, listing->out);
    for (size_t i = 0; i < call->count; i++)
        write_operand(listing, i == 0 ? "(" : ", ", arguments[call->first + i]);
    fputc(')', listing->out);
}

static void write_value(const Listing *listing, Opcode op, uint32_t detail,
                        const Operand in[OPERAND_COUNT]) {
    if (is_prefix(op)) {
        write_operand(listing, token_kind_spelling(operator_kind(op)), in[0]);
    } else if (operator_kind(op) != TOKEN_END) {
        write_operand(listing, "", in[0]);
        write_operator(listing, op);
        write_operand(listing, "", in[1]);
    } else if (op == OP_SELECT) {
        write_operand(listing, "", in[0]);
        write_operand(listing, " ? ", in[1]);
        write_operand(listing, " : ", in[2]);
    } else if (op == OP_CALL_HOST) {
        write_list_call(listing, detail);
    } else if (!write_if_combined(listing, op, in)) {
        write_call(listing, op, detail, in);
    }
}

static void write_skip(const Listing *listing, Opcode op, Operand condition, uint32_t where) {
    write_operand(listing, op == OP_SKIP_IF ? "if " : "unless ", condition);
    fprintf(listing->out, " goto %s%u", listing->tac ? "L" : "", where);
}

static void write_triple(const Listing *listing, size_t index) {
    const Triple *triples = listing->tac->triples.items, *triple = &triples[index];
    if (triple->op == OP_LABEL) {
        fprintf(listing->out, "L%u:", triple->number);
    } else if (is_skip(triple->op)) {
        write_skip(listing, triple->op, triple->in[0], triples[triple->detail].number);
    } else {
        write_operand(listing, "", make_operand(SPACE_TEMPORARY, index));
        fputs(" = ", listing->out);
        write_value(listing, triple->op, triple->detail, triple->in);
    }
    fputc('\n', listing->out);
}

void number_triples(Tac *tac) {
    uint32_t temporaries = 0, labels = 0;
    for (size_t i = 0; i < tac->triples.count; i++) {
        Triple *triple = &tac->triples.items[i];
        if (triple->live && !is_skip(triple->op))
            triple->number = triple->op == OP_LABEL ? ++labels : ++temporaries;
    }
}

void write_tac(FILE *out, Tac *tac, const Bindings *inputs) {
    Listing listing = {out, inputs, .tac = tac, .prefix = temporary_prefix(inputs, "$t")};
    number_triples(tac);
    for (size_t i = 0; i < tac->triples.count; i++)
        if (tac->triples.items[i].live)
            write_triple(&listing, i);
    write_operand(&listing, "return ", tac->result);
    fputc('\n', out);
}

static void write_instruction(const Listing *listing, const Instruction *at) {
    fprintf(listing->out, "%4td  %-12s", at - listing->program->code, opcode_name(at->op));
    if (at->op == OP_RETURN) {
        write_operand(listing, "", make_operand(SPACE_TEMPORARY, at[-1].target));
    } else if (is_skip(at->op)) {
        write_skip(listing, at->op, at->a, at->detail);
    } else {
        write_operand(listing, "", make_operand(SPACE_TEMPORARY, at->target));
        fputs(" = ", listing->out);
        write_value(listing, at->op, at->detail, (Operand[]){at->a, at->b, at->c});
    }
    fputc('\n', listing->out);
}

void write_inputs(FILE *out, const Bindings *inputs) {
    Listing listing = {out, .inputs = inputs};
    fputs(inputs->count > 0 ? "inputs:" : "inputs: none", out);
    for (size_t i = 0; i < inputs->count; i++)
        write_operand(&listing, i > 0 ? ", " : " ", make_operand(SPACE_INPUT, i));
    fputc('\n', out);
}

void write_bytecode(FILE *out, const Program *program, const Bindings *inputs) {
    Listing listing = {out, inputs, .program = program, .prefix = temporary_prefix(inputs, "$r")};
    write_inputs(out, inputs);
    fprintf(out, "registers: %zu\n", program->register_count);
    for (size_t i = 0; i < program->instruction_count; i++)
        write_instruction(&listing, &program->code[i]);
}
