#include "sim/explain/executed.h"

#include <stdlib.h>
#include <string.h>

enum { COLUMNS_OF_A_LINE = 1000, GHDL_TAB = 8 };

struct passage passage_of(const struct project *project, struct place place)
{
    struct passage p = {0};
    EACH (file, project->sources.files)
        if (place.line && (*file)->rank != RANK_VENDOR && strcmp((*file)->path, place.file) == 0)
            p.source = *file;
    if (!p.source)
        return p;
    const struct tokens *t = &p.source->tokens;
    while (p.tokens.from < t->all.count && token_at(t, p.tokens.from).line < place.line)
        p.tokens.from++;
    p.tokens.to = p.tokens.from;
    while (p.tokens.to < t->all.count &&
           (token_at(t, p.tokens.to).line <= MAX(place.line, place.end_line) ||
            (t->vhdl && !token_in(t, p.tokens.to - 1, " then ; => is "))))
        p.tokens.to++;
    return p.tokens.to > p.tokens.from ? p : (struct passage){0};
}

struct place passage_place(struct passage p)
{
    struct token first = token_at(&p.source->tokens, p.tokens.from);
    struct token last = token_at(&p.source->tokens, p.tokens.to - 1);
    return (struct place){p.source->path, first.line, first.column, last.line,
                          last.column + last.length};
}

unsigned distance_to(const struct source *source, size_t at, struct place place)
{
    struct token token = token_at(&source->tokens, at);
    int column = 0;
    for (const char *c = token.text - token.column + 1; c < token.text; c++)
        column += *c == '\t' && source->tokens.vhdl ? GHDL_TAB - column % GHDL_TAB : 1;
    return (unsigned)(abs((int)token.line - (int)place.line) * COLUMNS_OF_A_LINE +
                      abs(column + 1 - (int)place.column));
}

struct hdl_statements statements_around(const struct project *project, struct passage p)
{
    const struct unit *unit = p.source ? unit_around(project, p.source, p.tokens.to - 1) : NULL;
    if (!unit)
        return (struct hdl_statements){0};
    return p.source->tokens.vhdl ? vhdl_statements_of(unit) : verilog_statements_of(unit);
}

static void add_name(strings *names, const struct net_name *name, net_id net)
{
    for (int i = 0; i < name->nets.width; i++)
        if (name->nets.bits[i] == net)
            strings_add_once(names,
                             strrchr(name->name, '.') ? strrchr(name->name, '.') + 1 : name->name);
}

strings names_of_net(const struct netlist *netlist, net_id net)
{
    strings names = {0};
    const struct cell *cell = driver_of(netlist, net);
    if (cell && cell->name)
        PUSH(names, strrchr(cell->name, '.') ? strrchr(cell->name, '.') + 1 : cell->name);
    EACH (name, netlist->variables)
        add_name(&names, name, net);
    EACH (name, netlist->names)
        add_name(&names, name, net);
    return names;
}
