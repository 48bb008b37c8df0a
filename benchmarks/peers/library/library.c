/* Races the library against muparser, libmatheval and a C compiler, after checking that each gives
 * the values of direct evaluation. A round's figure is the geometric mean over the formulas.
 *
 * usage: bench-library SCRATCH_FOLDER ROUNDS [FILE_OF_FORMULAS] */
#include "benchmarks/peers/library/library.h"

#include <math.h>
#include <stdlib.h>

#include "benchmarks/common/statistics.h"
#include "driver/library/exprlab.h"
#include "driver/views/table.h"
#include "lexer/base/random.h"

enum { MOST_ROUNDS = 101, SEEDED_FORMULAS = 200, CHECKED_ROWS = 16 };
/* muparser parses its formula again at each call of its bulk mode, so that call gets many rows. */
enum { SCALAR_ROWS = 1024, BATCH_ROWS = 32768 };
enum { MUPARSER, BYTECODE, NATIVE, MATHEVAL, EMITTED_C, ENTRANTS };

typedef void Work(void *prepared, size_t formula, Rows rows);
typedef enum { ONCE_REUSED, ONCE_FRESH, RUN, RUN_BATCH, EVENTS } Event;

static const struct {
    const char *title;
    size_t rows;
} events[EVENTS] = {{"compile, run, free: reused context", 1},
                    {"compile, run, free: fresh context", 1},
                    {"run, a row", SCALAR_ROWS},
                    {"batch, a row", BATCH_ROWS}};

typedef struct {
    const char *folder;
    size_t rounds;
    Rows rows;
    Formulas formulas;
    const LibraryEntrant *entrants[ENTRANTS];
    void *prepared[ENTRANTS]; /* NULL for one that is skipped */
} LibraryRace;

static Work *work_of(const LibraryRace *race, size_t which, Event event) {
    const LibraryEntrant *entrant = race->entrants[which];
    if (!race->prepared[which])
        return NULL;
    Work *works[] = {entrant->once_reused, entrant->once_fresh, entrant->run, entrant->run_batch};
    return works[event];
}

static Rows first_rows(Rows rows, size_t count) {
    rows.rows = count < rows.rows ? count : rows.rows;
    return rows;
}

static bool is_peer(size_t which) {
    return which == MUPARSER || which == MATHEVAL;
}

/* Ours must give every bit. The peers regroup operations, so they need only come close. */
static bool agrees(size_t which, double value, double expected) {
    if (value == expected || (isnan(value) && isnan(expected)))
        return true;
    return is_peer(which) && fabs(value - expected) <= 1e-7 * fmax(1, fabs(expected));
}

static void evaluate_directly(const LibraryRace *race, size_t formula,
                              double expected[CHECKED_ROWS]) {
    exprlab *lab = exprlab_new();
    exprlab_set_ieee(lab, true);
    for (size_t row = 0; row < CHECKED_ROWS; row++) {
        for (size_t i = 0; i < VARIABLES; i++)
            exprlab_set_variable(lab, variable_names[i], race->rows.columns[i][row]);
        if (exprlab_eval(lab, race->formulas.texts[formula], &expected[row]) != EXPRLAB_OK)
            fail("%s: %s", race->formulas.texts[formula], exprlab_last_error(lab)->message);
    }
    exprlab_free(lab);
}

static bool gives(const LibraryRace *race, size_t which, size_t formula, const double *expected) {
    for (Event event = 0; event < EVENTS; event++) {
        Rows rows = first_rows(first_rows(race->rows, CHECKED_ROWS), events[event].rows);
        Work *work = work_of(race, which, event);
        if (!work)
            continue;
        for (size_t row = 0; row < rows.rows; row++)
            rows.results[row] = isnan(expected[row]) ? 0 : NAN;
        work(race->prepared[which], formula, rows);
        for (size_t row = 0; row < rows.rows; row++)
            if (!agrees(which, rows.results[row], expected[row]))
                return false;
    }
    return true;
}

static void withdraw(LibraryRace *race, size_t which) {
    if (race->prepared[which])
        race->entrants[which]->release(race->prepared[which]);
    race->prepared[which] = NULL;
}

static void check_values(LibraryRace *race, size_t formula) {
    const char *text = race->formulas.texts[formula];
    double expected[CHECKED_ROWS];
    evaluate_directly(race, formula, expected);
    for (size_t which = 0; which < ENTRANTS; which++) {
        if (gives(race, which, formula, expected))
            continue;
        if (!is_peer(which))
            fail("%s gives a wrong value for %s", race->entrants[which]->name, text);
        printf("%s: skipped, as it gives another value for %s\n", race->entrants[which]->name,
               text);
        withdraw(race, which);
    }
}

static void prepare_entrants(LibraryRace *race) {
    for (size_t which = 0; which < ENTRANTS; which++) {
        const LibraryEntrant *entrant = race->entrants[which];
        const char *reason = NULL;
        if (!entrant)
            continue;
        race->prepared[which] = entrant->prepare(race->formulas, race->rows, race->folder, &reason);
        if (!race->prepared[which])
            printf("%s: skipped, as %s\n", entrant->name, reason);
    }
    for (size_t formula = 0; formula < race->formulas.count; formula++)
        check_values(race, formula);
}

/* Each formula is timed once, so no compilation is helped by having just been rehearsed. */
static double time_round(const LibraryRace *race, size_t which, Event event) {
    Work *work = work_of(race, which, event);
    Rows rows = first_rows(race->rows, events[event].rows);
    double log_sum = 0;
    for (size_t formula = 0; formula < race->formulas.count; formula++) {
        double start = seconds_now();
        work(race->prepared[which], formula, rows);
        log_sum += log(fmax(1, 1e9 * (seconds_now() - start)) / (double)rows.rows);
    }
    return exp(log_sum / (double)race->formulas.count);
}

static void add_speedup(Table *table, const double *baseline, const double *times, size_t rounds) {
    Spread ratio = speedup_of(baseline, times, rounds).ratio;
    table_format(table, "%.2fx", ratio.median);
    table_format(table, "%.2f to %.2f", ratio.low, ratio.high);
}

static void race_event(const LibraryRace *race, Event event, Table *table) {
    double times[ENTRANTS][MOST_ROUNDS];
    for (size_t round = 0; round < race->rounds; round++)
        for (size_t turn = 0; turn < ENTRANTS; turn++) {
            size_t which = (round + turn) % ENTRANTS;
            if (work_of(race, which, event))
                times[which][round] = time_round(race, which, event);
        }
    const char *title = events[event].title;
    for (size_t which = 0; which < ENTRANTS; which++) {
        if (!work_of(race, which, event))
            continue;
        table_add(table, title);
        table_add(table, race->entrants[which]->name);
        table_format(table, "%.2f", spread_of(times[which], race->rounds).median);
        if (which != MUPARSER && race->prepared[MUPARSER]) {
            add_speedup(table, times[MUPARSER], times[which], race->rounds);
        } else {
            table_add(table, "");
            table_add(table, "");
        }
        title = "";
    }
}

static void race_on(LibraryRace *race, const char *name, Formulas formulas) {
    if (formulas.count == 0)
        fail("'%s' holds no formulas", name);
    printf("\n%s: %zu formulas, %zu rounds\n", name, formulas.count, race->rounds);
    race->formulas = formulas;
    prepare_entrants(race);
    Table table = {0};
    table_column(&table, "Event", ALIGN_LEFT);
    table_column(&table, "Entrant", ALIGN_LEFT);
    table_column(&table, "ns", ALIGN_RIGHT);
    table_column(&table, "Over muparser", ALIGN_RIGHT);
    table_column(&table, "Quartiles", ALIGN_RIGHT);
    for (Event event = 0; event < EVENTS; event++)
        race_event(race, event, &table);
    write_table(stdout, &table, FORMAT_TEXT);
    table_free(&table);
    for (size_t which = 0; which < ENTRANTS; which++)
        withdraw(race, which);
    formulas_free(formulas);
}

/* x is near 11, y near 22, and so on. */
static Rows make_rows(void) {
    Random random = {1};
    Rows rows = {.rows = BATCH_ROWS, .results = allocate(BATCH_ROWS, sizeof(double))};
    for (size_t i = 0; i < VARIABLES; i++) {
        rows.columns[i] = allocate(BATCH_ROWS, sizeof(double));
        for (size_t row = 0; row < BATCH_ROWS; row++)
            rows.columns[i][row] =
                11.0 * (double)(i + 1) + ldexp((double)random_bits(&random), -64);
    }
    return rows;
}

int main(int count, char **words) {
    size_t rounds = count > 2 ? strtoul(words[2], NULL, 10) : 0;
    if (count > 4 || rounds < 1 || rounds > MOST_ROUNDS)
        fail("usage: bench-library SCRATCH_FOLDER ROUNDS [FILE], with 1 to %d rounds", MOST_ROUNDS);
    LibraryRace race = {.folder = words[1],
                        .rounds = rounds,
                        .rows = make_rows(),
                        .entrants = {&muparser_entrant, &bytecode_entrant, &native_entrant,
                                     &matheval_entrant, &emitted_c_entrant}};
    if (!race.entrants[MUPARSER])
        puts("muparser: skipped, as it needs the packages libmuparser-dev and g++");
    if (!race.entrants[MATHEVAL])
        puts("libmatheval: skipped, as it needs the package libmatheval-dev");
    if (count > 3) {
        race_on(&race, words[3], read_formulas(words[3]));
    } else {
        race_on(&race, "Arithmetic", arithmetic_formulas(SEEDED_FORMULAS));
        race_on(&race, "Function calls", function_formulas(SEEDED_FORMULAS));
    }
    for (size_t i = 0; i < VARIABLES; i++)
        free(race.rows.columns[i]);
    free(race.rows.results);
    return EXIT_OK;
}
