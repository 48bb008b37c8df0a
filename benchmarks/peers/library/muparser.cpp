/* muparser through its own C++ interface, with its optimiser on and its variables bound by address.
 * Its bulk mode is held to one thread. */
#include <memory>
#include <muParser.h>
#include <string>
#include <vector>

#include "benchmarks/peers/library/library.h"

/* From OpenMP, whose header not every compiler installs. */
extern "C" void omp_set_num_threads(int count);

namespace {

struct Prepared {
    std::vector<std::string> texts;
    double values[VARIABLES] = {};
    mu::Parser reused;
    std::vector<mu::Parser> scalar, bulk;
};

void bind_values(mu::Parser &parser, double values[VARIABLES]) {
    for (size_t i = 0; i < VARIABLES; i++)
        parser.DefineVar(variable_names[i], &values[i]);
}

void compile_ahead(Prepared &prepared, size_t formula, const Rows &rows) {
    bind_values(prepared.scalar[formula], prepared.values);
    prepared.scalar[formula].SetExpr(prepared.texts[formula]);
    prepared.scalar[formula].Eval();
    for (size_t i = 0; i < VARIABLES; i++)
        prepared.bulk[formula].DefineVar(variable_names[i], rows.columns[i]);
    prepared.bulk[formula].SetExpr(prepared.texts[formula]);
}

void *prepare(Formulas formulas, Rows rows, const char *, const char **reason) {
    omp_set_num_threads(1);
    auto prepared = std::make_unique<Prepared>();
    prepared->texts.assign(formulas.texts, formulas.texts + formulas.count);
    prepared->scalar.resize(formulas.count);
    prepared->bulk.resize(formulas.count);
    try {
        bind_values(prepared->reused, prepared->values);
        for (size_t i = 0; i < formulas.count; i++)
            compile_ahead(*prepared, i, rows);
    } catch (const mu::ParserError &) {
        *reason = "it rejects a formula";
        return nullptr;
    }
    return prepared.release();
}

void release(void *prepared) {
    delete static_cast<Prepared *>(prepared);
}

void once(mu::Parser &parser, Prepared &prepared, size_t formula, const Rows &rows) {
    parser.SetExpr(prepared.texts[formula]);
    load_row(prepared.values, &rows, 0);
    rows.results[0] = parser.Eval();
}

void once_reused(void *state, size_t formula, Rows rows) {
    auto &prepared = *static_cast<Prepared *>(state);
    once(prepared.reused, prepared, formula, rows);
}

void once_fresh(void *state, size_t formula, Rows rows) {
    auto &prepared = *static_cast<Prepared *>(state);
    mu::Parser parser;
    bind_values(parser, prepared.values);
    once(parser, prepared, formula, rows);
}

void run(void *state, size_t formula, Rows rows) {
    auto &prepared = *static_cast<Prepared *>(state);
    const mu::Parser &parser = prepared.scalar[formula];
    for (size_t row = 0; row < rows.rows; row++) {
        load_row(prepared.values, &rows, row);
        rows.results[row] = parser.Eval();
    }
}

void run_batch(void *state, size_t formula, Rows rows) {
    static_cast<Prepared *>(state)->bulk[formula].Eval(rows.results, static_cast<int>(rows.rows));
}

} // namespace

const LibraryEntrant muparser_entrant = {"muparser", prepare, release,  once_reused,
                                         once_fresh, run,     run_batch};
