#include "sim/explain/constants.h"

#include <math.h>
#include <string.h>

enum { MOST_READINGS = 256, DEEPEST_NAME = 8, MOST_WORK = 20000 };

struct parser {
    const struct project *project;
    const struct source *source;
    size_t at, end;
    int depth;
    int *work;
    bool is_in_signal; /* one signal is followed, but not the signals that it is made of */
};

// NOLINTBEGIN(misc-no-recursion): `depth` and `work` bound it

double term_value(const struct term *t, const struct term *changed, uint64_t digits)
{
    if (t->kind == TERM_LITERAL)
        return (double)(changed && t->literal.start && t->literal.start == changed->literal.start
                            ? digits
                            : t->literal.digits) *
               t->literal.scale;
    double a = term_value(t->a, changed, digits);
    double b = t->b ? term_value(t->b, changed, digits) : 0;
    switch (t->kind) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b == 0 ? 0 : t->is_real ? a / b : trunc(a / b);
    case '^': return pow(a, b);
    case '<': return a * pow(2, b);
    case '>': return floor(a / pow(2, b));
    case 'c': return ceil(a);
    case 'f': return floor(a);
    case 'r': return round(a);
    case 'l': return a > 1 ? ceil(log2(a)) : 0;
    default: return a;
    }
}

static void add_term(terms *list, const struct parser *p, struct term term, size_t from)
{
    if (list->count >= MOST_READINGS)
        return;
    term.source = p->source;
    term.tokens = (struct span){from, p->at};
    term.has_signal |= (term.a && term.a->has_signal) || (term.b && term.b->has_signal);
    PUSH(*list, memcpy(NEW(struct term, 1), &term, sizeof term));
}

static terms read_sum(struct parser *p, size_t level);

static terms read_inside(const struct parser *p, const struct source *source, struct span span,
                         bool is_signal)
{
    struct parser inner = {p->project,
                           source,
                           span.from,
                           span.to,
                           p->depth + 1,
                           p->work,
                           p->is_in_signal || is_signal};
    terms all = p->depth < DEEPEST_NAME ? read_sum(&inner, 0) : (terms){0};
    return inner.at == span.to ? all : (terms){0};
}

/* A conversion passes its first argument on. */
static terms read_call(struct parser *p, size_t open)
{
    static const struct {
        const char *names;
        char kind;
    } functions[] = {{" ceil $ceil ", 'c'},
                     {" floor $floor $rtoi ", 'f'},
                     {" $clog2 ", 'l'},
                     {" integer natural round int' ", 'r'},
                     {" real $itor ", '.'}};
    const struct tokens *t = &p->source->tokens;
    size_t from = p->at;
    size_t close = token_closing(t, open);
    terms inner = read_inside(
        p, p->source, (struct span){open + 1, token_find(t, open + 1, close, " , ")}, false);
    terms all = {0};
    char kind = '(';
    for (size_t i = 0; i < COUNT(functions); i++)
        if (from < open && token_in(t, from, functions[i].names))
            kind = functions[i].kind;
    p->at = close + 1;
    EACH (term, inner)
        add_term(
            &all, p,
            (struct term){kind, *term, .is_real = kind == '.' || (kind == '(' && (*term)->is_real)},
            from);
    return all;
}

/* An index or a range behind the name is passed over: the netlist has the bits that count. */
static terms read_name(struct parser *p)
{
    const struct tokens *t = &p->source->tokens;
    size_t from = p->at;
    while (token_in(t, p->at + 1, " . :: "))
        p->at += 2;
    size_t name = p->at++;
    definitions found = definitions_of(p->project, p->source, name);
    while (token_is(t, p->at, t->vhdl ? "(" : "["))
        p->at = token_closing(t, p->at) + 1;
    terms all = {0};
    EACH (d, found) {
        if (d->is_signal && p->is_in_signal)
            continue;
        terms values = d->value.to ? read_inside(p, d->source, d->value, d->is_signal) : (terms){0};
        if (!d->value.to)
            add_term(&values, p,
                     (struct term){TERM_LITERAL, .literal = {.digits = d->position, .scale = 1}},
                     from);
        EACH (value, values)
            if (!d->is_signal || term_value(*value, NULL, 0) > 1)
                add_term(&all, p,
                         (struct term){TERM_NAME, *value, .name = token_word(t, name),
                                       .is_real = (*value)->is_real, .has_signal = d->is_signal},
                         from);
    }
    return all;
}

static terms read_operand(struct parser *p)
{
    const struct tokens *t = &p->source->tokens;
    struct token first = token_at(t, p->at);
    struct literal literal;
    terms all = {0};
    if (p->at >= p->end || ++*p->work > MOST_WORK)
        return all;
    if (token_is(t, p->at, "("))
        return read_call(p, p->at);
    bool is_cast =
        first.length && first.text[first.length - 1] == '\'' && token_is(t, p->at + 1, "(");
    if (is_cast || (token_is(t, p->at + 1, "(") &&
                    token_in(t, p->at,
                             " to_unsigned to_signed conv_std_logic_vector conv_unsigned "
                             "std_logic_vector unsigned signed "
                             "to_integer conv_integer resize integer natural real ceil floor round "
                             "$ceil $floor $rtoi $itor $clog2 $unsigned $signed ")))
        return read_call(p, p->at + 1);
    if (literal_read(p->source, p->at, &literal)) {
        p->at = literal.tokens.to;
        add_term(&all, p,
                 (struct term){TERM_LITERAL, .literal = literal, .is_real = literal.is_real},
                 literal.tokens.from);
        return all;
    }
    return token_is_name(t, p->at) || *first.text == '`' ? read_name(p) : all;
}

/* The operator of that level at the parser's place, or 0. The tokens of ** and << are single. */
static char take_operator(struct parser *p, size_t level)
{
    static const char *const levels[] = {"<>", "+-", "*/", "^"};
    const struct tokens *t = &p->source->tokens;
    struct token token = token_at(t, p->at);
    bool is_doubled = token.length == 1 && token.text[1] == *token.text;
    char kind = (char)(token.length != 1 || *token.text == '^' ? 0
                       : *token.text == '*' && is_doubled      ? '^'
                                                               : *token.text);
    if (!kind || p->at >= p->end || !strchr(levels[level], kind) || (!level && !is_doubled))
        return 0;
    p->at += 1 + is_doubled;
    return kind;
}

/* It stops in front of an operator whose second operand is no constant. */
static terms read_sum(struct parser *p, size_t level)
{
    enum { LEVELS = 4 };
    size_t from = p->at;
    terms left = level == LEVELS ? read_operand(p) : read_sum(p, level + 1);
    while (left.count && level < LEVELS) {
        size_t before = p->at;
        char kind = take_operator(p, level);
        terms right = kind ? read_sum(p, level + 1) : (terms){0};
        terms both = {0};
        EACH (a, left)
            EACH (b, right)
                add_term(&both, p,
                         (struct term){kind, *a, *b, .is_real = (*a)->is_real || (*b)->is_real},
                         from);
        if (!both.count) {
            p->at = before;
            break;
        }
        left = both;
    }
    return left;
}

// NOLINTEND(misc-no-recursion)

terms constants_at(const struct project *project, const struct source *source, size_t at,
                   size_t end)
{
    int work = 0;
    return read_sum(&(struct parser){project, source, at, end, 0, &work, false}, 0);
}

terms constants_of(const struct project *project, const struct source *source, struct span span)
{
    terms all = constants_at(project, source, span.from, span.to);
    return all.count && all.items[0]->tokens.to == span.to ? all : (terms){0};
}
