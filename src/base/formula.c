/* Each definition and each component is a statement with a muparser handle of its own, which
 * stores its value in a slot. Constant statements are computed once; unused ones are left out. */
#include "base/formula.h"

#include "base/constants.h"
#include "base/error.h"
#include "base/threads.h"

#include <glib/gi18n-lib.h>
#include <muParserDLL.h>
#include <string.h>

#define MAX_THREADS 1024
#define MAX_LENGTH 4000
#define MAX_DEFINITIONS 500

enum {
    VARIES_IN_SPACE = 1,
    VARIES_IN_TIME = 2,
};

/* muparser's error codes, which its C header does not name. */
enum {
    CODE_UNKNOWN_TOKEN = 1,
    CODE_EARLY_END = 2,
    CODE_UNEXPECTED_VALUE = 5,
    CODE_UNEXPECTED_VARIABLE = 6,
    CODE_MISSING_PARENTHESIS = 11,
    CODE_UNEXPECTED_FUNCTION = 12,
    CODE_TOO_MANY_ARGUMENTS = 14,
    CODE_TOO_FEW_ARGUMENTS = 15,
};

static const char *const variable_names[] = {"x", "y", "z", "t"};
#define VARIABLE_COUNT 4
#define TIME_SLOT 3

typedef struct {
    char *name; /* NULL for a component */
    char *text;
    unsigned varies;
    bool needed;
    double constant;
} Statement;

/* One thread's parsers, for the statements that must run at every point. */
typedef struct {
    double *slots; /* the variables, then the statements */
    muParserHandle_t *parsers;
    int *targets;
    int count;
} Evaluator;

struct LenzFormula {
    Statement *statements; /* the definitions, then the components */
    int statement_count;
    int component_count;
    unsigned varies;
    Evaluator **evaluators; /* by thread, made on first use */
};

static bool is_name_character(char c)
{
    return g_ascii_isalnum(c) || c == '_';
}

static int name_length(const char *text)
{
    int length = 0;
    while (is_name_character(text[length]))
        length++;
    return length;
}

static bool mentions(const char *text, const char *name)
{
    const int wanted = (int)strlen(name);
    for (const char *at = text; *at;) {
        const int length = name_length(at);
        if (length == wanted && strncmp(at, name, length) == 0)
            return true;
        at += MAX(length, 1);
    }
    return false;
}

/* The remainder with the sign of the divisor, as periodic waveforms need it. */
static double floored_remainder(double value, double divisor)
{
    return value - divisor * floor(value / divisor);
}

static muParserHandle_t new_parser(const LenzFormula *formula, int index, double *slots)
{
    const char *text = formula->statements[index].text;
    muParserHandle_t parser = mupCreate(muBASETYPE_FLOAT);
    mupClearConst(parser);
    mupDefineConst(parser, "pi", G_PI);
    mupDefineConst(parser, "mu0", LENZ_MU0);
    mupDefineFun1(parser, "floor", floor, true);
    mupDefineFun1(parser, "ceil", ceil, true);
    mupDefineFun1(parser, "erf", erf, true);
    mupDefineFun2(parser, "pow", pow, true);
    mupDefineFun2(parser, "hypot", hypot, true);
    mupDefineFun2(parser, "mod", floored_remainder, true);
    for (int i = 0; i < VARIABLE_COUNT; i++)
        mupDefineVar(parser, variable_names[i], &slots[i]);
    for (int i = 0; i < index; i++) {
        const Statement *earlier = &formula->statements[i];
        if (!earlier->name || !mentions(text, earlier->name))
            continue;
        if (earlier->varies)
            mupDefineVar(parser, earlier->name, &slots[VARIABLE_COUNT + i]);
        else
            mupDefineConst(parser, earlier->name, earlier->constant);
    }
    mupSetExpr(parser, text);
    return parser;
}

static bool explain(muParserHandle_t parser, const char *text, int *position, GError **error)
{
    const int length = (int)strlen(text);
    int at = CLAMP(mupGetErrorPos(parser), 0, length);
    const int code = mupGetErrorCode(parser);
    while (at > 0 && is_name_character(text[at - 1]) && code != CODE_UNKNOWN_TOKEN)
        at--;
    *position = at;

    switch (code) {
    case CODE_EARLY_END:
        *position = length;
        return lenz_refuse(error, _("The formula ends too early."));
    case CODE_MISSING_PARENTHESIS:
        *position = length;
        return lenz_refuse(error, _("A closing parenthesis is missing."));
    case CODE_TOO_MANY_ARGUMENTS:
    case CODE_TOO_FEW_ARGUMENTS:
        return lenz_refuse(error, _("A function has the wrong number of arguments."));
    case CODE_UNEXPECTED_VALUE:
    case CODE_UNEXPECTED_VARIABLE:
    case CODE_UNEXPECTED_FUNCTION:
        return lenz_refuse(error, _("An operator such as * is missing near character %d."), at + 1);
    default:
        break;
    }
    if (code == CODE_UNKNOWN_TOKEN && g_ascii_isalpha(text[at])) {
        g_autofree char *name = g_strndup(text + at, name_length(text + at));
        return lenz_refuse(error, _("The name “%s” at character %d is not known."), name, at + 1);
    }
    return lenz_refuse(error, _("The formula cannot be read at character %d."), at + 1);
}

/* Catches what muparser would accept with a meaning that nobody intends. */
static bool check_characters(const char *text, int *position, GError **error)
{
    int depth = 0;
    bool blank = true;
    for (int i = 0; text[i]; i++) {
        const char c = text[i];
        *position = i;
        blank = blank && g_ascii_isspace(c);
        depth += (c == '(') - (c == ')');
        if (i >= MAX_LENGTH)
            return lenz_refuse(error, _("A formula may have at most %d characters."), MAX_LENGTH);
        if (!is_name_character(c) && !strchr("+-*/^()<>=!&|?:,. \t\n", c))
            return lenz_refuse(error, _("The formula cannot be read at character %d."), i + 1);
        if (c == ',' && depth <= 0)
            return lenz_refuse(error, _("Write decimals in a formula with a point, not a comma."));
        if (strchr("<>=!", c) && text[i + 1] == '=')
            i++;
        else if (c == '=')
            return lenz_refuse(error, _("A formula cannot assign. To compare, write ==."));
    }
    *position = 0;
    return !blank || lenz_refuse(error, _("The formula is empty."));
}

static bool check_name(const LenzFormula *formula, int index, GError **error)
{
    const char *name = formula->statements[index].name;
    if (!g_ascii_isalpha(name[0]) || name[name_length(name)] != '\0' || strlen(name) > 64)
        return lenz_refuse(error, _("A name is a letter followed by letters, digits or _."));
    bool taken = g_str_equal(name, "pi") || g_str_equal(name, "mu0");
    for (int i = 0; i < VARIABLE_COUNT; i++)
        taken = taken || g_str_equal(name, variable_names[i]);
    for (int i = 0; i < index; i++)
        taken = taken || g_str_equal(name, formula->statements[i].name);
    return !taken || lenz_refuse(error, _("This name is already in use."));
}

static unsigned find_variation(const LenzFormula *formula, int index)
{
    const char *text = formula->statements[index].text;
    unsigned varies = 0;
    for (int i = 0; i < VARIABLE_COUNT; i++)
        if (mentions(text, variable_names[i]))
            varies |= i == TIME_SLOT ? VARIES_IN_TIME : VARIES_IN_SPACE;
    for (int i = 0; i < index; i++)
        if (formula->statements[i].name && mentions(text, formula->statements[i].name))
            varies |= formula->statements[i].varies;
    return varies;
}

static bool compile_statement(LenzFormula *formula, int index, int *position, GError **error)
{
    Statement *statement = &formula->statements[index];
    if (statement->name && !check_name(formula, index, error))
        return false;
    if (!check_characters(statement->text, position, error))
        return false;
    statement->varies = find_variation(formula, index);

    g_autofree double *slots = g_new0(double, VARIABLE_COUNT + formula->statement_count);
    muParserHandle_t parser = new_parser(formula, index, slots);
    statement->constant = mupEval(parser);
    const bool ok = !mupError(parser) || explain(parser, statement->text, position, error);
    mupRelease(parser);
    return ok;
}

static void mark_needed(LenzFormula *formula)
{
    for (int i = formula->statement_count - 1; i >= 0; i--) {
        Statement *statement = &formula->statements[i];
        if (!statement->name) {
            statement->needed = true;
            formula->varies |= statement->varies;
        }
        for (int j = 0; statement->needed && j < i; j++) {
            Statement *earlier = &formula->statements[j];
            if (earlier->name && mentions(statement->text, earlier->name))
                earlier->needed = true;
        }
    }
}

static LenzFormula *compile(const char *const *texts, int count, const LenzDefinitions *definitions,
                            int *position, GError **error)
{
    const int defined = definitions ? definitions->count : 0;
    *position = -1;
    if (defined > MAX_DEFINITIONS) {
        lenz_refuse(error, _("There may be at most %d definitions."), MAX_DEFINITIONS);
        return NULL;
    }
    g_autoptr(LenzFormula) formula = g_new0(LenzFormula, 1);
    formula->statement_count = defined + count;
    formula->component_count = count;
    formula->statements = g_new0(Statement, defined + count);
    formula->evaluators = g_new0(Evaluator *, MAX_THREADS);

    for (int i = 0; i < defined + count; i++) {
        Statement *statement = &formula->statements[i];
        statement->name = i < defined ? g_strdup(definitions->names[i]) : NULL;
        statement->text = g_strdup(i < defined ? definitions->texts[i] : texts[i - defined]);
        g_strdelimit(statement->text, "\t\n", ' ');
        if (compile_statement(formula, i, position, error))
            continue;
        if (statement->name) {
            *position = -1;
            g_prefix_error(error, _("In the definition of “%s”: "), statement->name);
        }
        return NULL;
    }
    mark_needed(formula);
    return g_steal_pointer(&formula);
}

LenzFormula *lenz_formula_new_many(const char *const *texts, int count,
                                   const LenzDefinitions *definitions, GError **error)
{
    int position;
    return compile(texts, count, definitions, &position, error);
}

LenzFormula *lenz_formula_new(const char *text, const LenzDefinitions *definitions, GError **error)
{
    return lenz_formula_new_many(&text, 1, definitions, error);
}

bool lenz_formula_check(const char *text, const LenzDefinitions *definitions, int *position,
                        GError **error)
{
    int unwanted;
    g_autoptr(LenzFormula) formula =
        compile(&text, 1, definitions, position ? position : &unwanted, error);
    return formula != NULL;
}

static Evaluator *new_evaluator(const LenzFormula *formula)
{
    /* The padding keeps two threads' slots off one cache line. */
    const int padding = 8;
    Evaluator *evaluator = g_new0(Evaluator, 1);
    evaluator->slots = g_new0(double, VARIABLE_COUNT + formula->statement_count + padding);
    evaluator->parsers = g_new(muParserHandle_t, formula->statement_count);
    evaluator->targets = g_new(int, formula->statement_count);
    for (int i = 0; i < formula->statement_count; i++) {
        const Statement *statement = &formula->statements[i];
        evaluator->slots[VARIABLE_COUNT + i] = statement->constant;
        if (!statement->needed || !statement->varies)
            continue;
        evaluator->parsers[evaluator->count] = new_parser(formula, i, evaluator->slots);
        evaluator->targets[evaluator->count++] = VARIABLE_COUNT + i;
    }
    return evaluator;
}

static void free_evaluator(Evaluator *evaluator)
{
    for (int i = 0; i < evaluator->count; i++)
        mupRelease(evaluator->parsers[i]);
    g_free(evaluator->slots);
    g_free(evaluator->parsers);
    g_free(evaluator->targets);
    g_free(evaluator);
}

void lenz_formula_free(LenzFormula *formula)
{
    if (!formula)
        return;
    for (int i = 0; i < MAX_THREADS; i++)
        g_clear_pointer(&formula->evaluators[i], free_evaluator);
    for (int i = 0; i < formula->statement_count; i++) {
        g_free(formula->statements[i].name);
        g_free(formula->statements[i].text);
    }
    g_free(formula->evaluators);
    g_free(formula->statements);
    g_free(formula);
}

bool lenz_formula_varies_in_space(const LenzFormula *formula)
{
    return formula->varies & VARIES_IN_SPACE;
}

bool lenz_formula_varies_in_time(const LenzFormula *formula)
{
    return formula->varies & VARIES_IN_TIME;
}

static Evaluator *own_evaluator(const LenzFormula *formula)
{
    const int thread = lenz_threads_index();
    g_assert(thread < MAX_THREADS);
    if (G_UNLIKELY(!formula->evaluators[thread]))
        formula->evaluators[thread] = new_evaluator(formula);
    return formula->evaluators[thread];
}

/* Gives the components. */
static const double *run(const LenzFormula *formula, Evaluator *evaluator, LenzVec3 point,
                         double time)
{
    memcpy(evaluator->slots, point.at, sizeof point.at);
    evaluator->slots[TIME_SLOT] = time;
    for (int i = 0; i < evaluator->count; i++)
        evaluator->slots[evaluator->targets[i]] = mupEval(evaluator->parsers[i]);
    return evaluator->slots + VARIABLE_COUNT + formula->statement_count - formula->component_count;
}

double lenz_formula_scalar(const LenzFormula *formula, LenzVec3 point, double time)
{
    return run(formula, own_evaluator(formula), point, time)[0];
}

void lenz_formula_evaluate(const LenzFormula *formula, const LenzVec3 *points, int point_count,
                           double time, double *values)
{
    Evaluator *evaluator = own_evaluator(formula);
    for (int i = 0; i < point_count; i++) {
        const double *components = run(formula, evaluator, points[i], time);
        for (int c = 0; c < formula->component_count; c++)
            *values++ = components[c];
    }
}
