/* A part's cells as one VHDL process, so that no delta cycle lies between them. They mean what they
 * do in sim/netlist/verilog.c, and the functions that they call are in run_ghdl_cells.vhd. */
#include "sim/engine/vhdl_parts.h"

#include <inttypes.h>
#include <string.h>

#define ASK "work.lcdsim_jumps.ask"

struct writer {
    const struct cone *cone;
    struct order order;
    struct net_in_port {
        int port, offset; /* the port counts from 1, and is 0 for any other net */
    } * inputs;
    struct buffer *out;
};

/* ---- Expressions ---- */

static bool is_constant(const struct writer *w, net_id net)
{
    return net < FIRST_NET || !w->cone->has[net] ||
           (!w->inputs[net].port && !driver_of(w->cone->netlist, net));
}

static int offset_of(const struct writer *w, net_id net)
{
    return w->inputs[net].port ? w->inputs[net].offset : w->cone->netlist->nets.items[net].offset;
}

static const char *holder_of(const struct writer *w, net_id net)
{
    return w->inputs[net].port ? textf("lcdsim_i%d", w->inputs[net].port - 1)
                               : textf("lcdsim_c%zu", w->order.numbers[net]);
}

static bool continues(const struct writer *w, net_id upper, net_id lower)
{
    if (is_constant(w, upper) || is_constant(w, lower))
        return is_constant(w, upper) && is_constant(w, lower);
    return w->inputs[upper].port == w->inputs[lower].port &&
           driver_of(w->cone->netlist, upper) == driver_of(w->cone->netlist, lower) &&
           offset_of(w, upper) == offset_of(w, lower) + 1;
}

static const char *bit_text(const struct writer *w, net_id net)
{
    return is_constant(w, net) ? textf("bit'('%d')", net == NET_1 || net == NET_Z)
                               : textf("%s(%d)", holder_of(w, net), offset_of(w, net));
}

static const char *bus_text(const struct writer *w, struct bus_of_nets bus)
{
    strings runs = {0};
    for (int high = bus.width - 1, low = high; high >= 0; high = --low) {
        while (low && continues(w, bus.bits[low], bus.bits[low - 1]))
            low--;
        char *levels = NEW(char, (size_t)(high - low + 2));
        for (int i = high; i >= low; i--)
            levels[high - i] = bus.bits[i] == NET_1 || bus.bits[i] == NET_Z ? '1' : '0';
        PUSH(runs, is_constant(w, bus.bits[low])
                       ? textf("\"%s\"", levels)
                       : textf("%s(%d downto %d)", holder_of(w, bus.bits[low]),
                               offset_of(w, bus.bits[high]), offset_of(w, bus.bits[low])));
    }
    return textf("bit_vector'(%s)", runs.count ? strings_joined(&runs, " & ") : "\"0\"");
}

static const char *operand_text(const struct writer *w, const struct cell *cell, int input,
                                int width)
{
    struct bus_of_nets bus = bus_filled(width, NET_0);
    for (int i = 0; i < width; i++)
        bus.bits[i] = cell_operand(cell, input, i);
    return bus_text(w, bus);
}

/* A and B are the operands, and Y is the output. L is whether A is signed, and R whether B is. */
static const struct translation {
    const char *operations;
    enum { AS_OUTPUT, AS_WIDEST, AS_GIVEN } operand_width;
    const char *statement;
} translations[] = {
    {" $pos ", AS_OUTPUT, "Y := A;"},
    {" $not ", AS_OUTPUT, "Y := not A;"},
    {" $and ", AS_OUTPUT, "Y := A and B;"},
    {" $or ", AS_OUTPUT, "Y := A or B;"},
    {" $xor ", AS_OUTPUT, "Y := A xor B;"},
    {" $xnor ", AS_OUTPUT, "Y := A xnor B;"},
    {" $add ", AS_OUTPUT, "lcdsim_add(Y, A, B, '0');"},
    {" $sub ", AS_OUTPUT, "lcdsim_add(Y, A, not B, '1');"},
    {" $neg ", AS_OUTPUT, "lcdsim_add(Y, not A, B, '1');"},
    {" $mul ", AS_OUTPUT, "lcdsim_multiply(Y, A, B);"},
    {" $div ", AS_WIDEST, "lcdsim_divide(Y, A, B, L, false);"},
    {" $mod ", AS_WIDEST, "lcdsim_divide(Y, A, B, L, true);"},
    {" $eq $eqx ", AS_WIDEST, "Y(0) := lcdsim_bit(A = B);"},
    {" $ne $nex ", AS_WIDEST, "Y(0) := lcdsim_bit(A /= B);"},
    {" $lt ", AS_WIDEST, "Y(0) := lcdsim_less(A, B, L);"},
    {" $gt ", AS_WIDEST, "Y(0) := lcdsim_less(B, A, L);"},
    {" $le ", AS_WIDEST, "Y(0) := not lcdsim_less(B, A, L);"},
    {" $ge ", AS_WIDEST, "Y(0) := not lcdsim_less(A, B, L);"},
    {" $reduce_and ", AS_GIVEN, "Y(0) := not lcdsim_any(not A);"},
    {" $reduce_or $reduce_bool ", AS_GIVEN, "Y(0) := lcdsim_any(A);"},
    {" $reduce_xor ", AS_GIVEN, "Y(0) := lcdsim_odd(A);"},
    {" $reduce_xnor ", AS_GIVEN, "Y(0) := not lcdsim_odd(A);"},
    {" $logic_not ", AS_GIVEN, "Y(0) := not lcdsim_any(A);"},
    {" $logic_and ", AS_GIVEN, "Y(0) := lcdsim_any(A) and lcdsim_any(B);"},
    {" $logic_or ", AS_GIVEN, "Y(0) := lcdsim_any(A) or lcdsim_any(B);"},
    {" $shl $sshl ", AS_GIVEN, "lcdsim_shift(Y, A, L, -lcdsim_number(B, false), false);"},
    {" $shr ", AS_GIVEN, "lcdsim_shift(Y, A, L, lcdsim_number(B, false), false);"},
    {" $sshr ", AS_GIVEN, "lcdsim_shift(Y, A, L, lcdsim_number(B, false), L);"},
    {" $shift $shiftx ", AS_GIVEN, "lcdsim_shift(Y, A, L, lcdsim_number(B, R), false);"},
    {" $pow ", AS_GIVEN, "lcdsim_power(Y, A, L, B, R);"},
};

static const struct translation *translation_of(const struct cell *cell)
{
    for (size_t i = 0; i < COUNT(translations); i++)
        if (cell_is_one_of(cell, translations[i].operations))
            return &translations[i];
    return NULL;
}

static void write_operation(const struct writer *w, const struct cell *cell, const char *output)
{
    const struct translation *t = translation_of(cell);
    int widest = MAX(cell->out.width, MAX(cell->in[IN_A].width, cell->in[IN_B].width));
    for (const char *c = t->statement; *c; c++) {
        int input = *c == 'B' || *c == 'R' ? IN_B : IN_A;
        int width = t->operand_width == AS_OUTPUT   ? cell->out.width
                    : t->operand_width == AS_WIDEST ? widest
                                                    : cell->in[input].width;
        buffer_add(w->out, "%s",
                   *c == 'A' || *c == 'B'   ? operand_text(w, cell, input, width)
                   : *c == 'L' || *c == 'R' ? (cell->is_signed[input] ? "true" : "false")
                   : *c == 'Y'              ? output
                                            : phrase("%c", *c).s);
    }
}

/* A memory has one word more than its size, which stands for all addresses outside it. */
static const char *index_text(const struct writer *w, const struct cell *cell)
{
    return textf("lcdsim_index(%s, %" PRId64 ", %" PRId64 ")", bus_text(w, cell->in[IN_ADDRESS]),
                 cell->memory->first, cell->memory->size);
}

/* ---- Statements ---- */

static void write_logic_cell(const struct writer *w, const struct cell *cell, const char *output)
{
    if (cell->operation) {
        write_operation(w, cell, output);
    } else if (cell->kind == CELL_READ) {
        buffer_add(w->out, "%s := lcdsim_m%zu(%s);", output, cell->memory->number,
                   index_text(w, cell));
    } else if (cell->kind == CELL_LATCH) {
        buffer_add(w->out, "if lcdsim_powered and %s = '1' then %s := %s; end if;",
                   bit_text(w, cell->in[IN_LOAD].bits[0]), output, bus_text(w, cell->in[IN_D]));
    } else {
        int width = cell->out.width;
        buffer_add(w->out, "if false then null;");
        for (int word = 0; word < cell->in[IN_S].width; word++)
            buffer_add(w->out, "\nelsif %s = '1' then %s := %s;",
                       bit_text(w, cell->in[IN_S].bits[word]), output,
                       bus_text(w, bus_part(cell->in[IN_B], word * width, width)));
        buffer_add(w->out, "\nelse %s := %s; end if;", output, bus_text(w, cell->in[IN_A]));
    }
    buffer_add(w->out, "\n");
}

enum { ON_STATE = 1, ON_INPUTS = 2 };

/* For each cell of logic: ON_STATE if only registers and memories can change it, else ON_INPUTS. */
static char *find_causes(const struct writer *w)
{
    char *causes = NEW(char, w->cone->cells.count);
    for (size_t i = 0; i < w->order.logic_count; i++) {
        const struct cell *cell = w->cone->cells.items[w->order.logic[i]];
        bool on_state = cell->kind != CELL_LATCH;
        for (int input = 0; input < CELL_INPUTS; input++)
            for (int bit = 0; bit < cell->in[input].width; bit++) {
                net_id net = cell->in[input].bits[bit];
                const struct cell *driver = driver_of(w->cone->netlist, net);
                on_state &=
                    is_constant(w, net) || (driver && (driver->kind == CELL_REGISTER ||
                                                       causes[w->order.numbers[net]] == ON_STATE));
            }
        causes[w->order.logic[i]] = on_state ? ON_STATE : ON_INPUTS;
    }
    return causes;
}

static void write_logic(const struct writer *w, const struct cone *wanted, int causes)
{
    const char *cause = find_causes(w);
    for (size_t i = 0; i < w->order.logic_count; i++) {
        size_t number = w->order.logic[i];
        if ((cause[number] & causes) && cone_has_cell(wanted, w->cone->cells.items[number]))
            write_logic_cell(w, w->cone->cells.items[number], textf("lcdsim_c%zu", number));
    }
}

/* The logic is worked out again until the cells on its loops have come to rest. */
static void write_loops(const struct writer *w)
{
    EACH (number, w->order.state) {
        if (!w->order.is_looped[*number])
            continue;
        buffer_add(w->out, "lcdsim_n%1$zu := lcdsim_c%1$zu;\n", *number);
        write_logic_cell(w, w->cone->cells.items[*number], textf("lcdsim_c%zu", *number));
        buffer_add(w->out, "lcdsim_again := lcdsim_again or lcdsim_n%1$zu /= lcdsim_c%1$zu;\n",
                   *number);
    }
    buffer_add(w->out, "next when lcdsim_again;\n");
}

static bool is_clocked(const struct cell *cell)
{
    return cell->kind == CELL_REGISTER || cell->kind == CELL_WRITE;
}

/* The variable lcdsim_eN says whether cell N has its edge now, and lcdsim_lN whether it is loaded.
 * The levels that they last saw are in lcdsim_kN and lcdsim_hN. */
static void write_events(const struct writer *w, const struct cell *cell, size_t number)
{
    buffer_add(w->out,
               "lcdsim_e%1$zu := %2$s = '%3$d' and lcdsim_k%1$zu /= '%3$d' and lcdsim_powered;\n"
               "lcdsim_k%1$zu := %2$s; lcdsim_again := lcdsim_again or lcdsim_e%1$zu;\n",
               number, bit_text(w, cell->in[IN_CLOCK].bits[0]), !cell->falling);
    if (cell->kind != CELL_REGISTER || !cell->in[IN_LOAD].width)
        return;
    buffer_add(w->out,
               "lcdsim_l%1$zu := lcdsim_powered and %2$s = '1';\n"
               "if lcdsim_l%1$zu and (not lcdsim_h%1$zu or (%3$s and lcdsim_c%1$zu /= %4$s)) then\n"
               "    lcdsim_e%1$zu := true; lcdsim_again := true;\n"
               "end if; lcdsim_h%1$zu := lcdsim_l%1$zu;\n",
               number, bit_text(w, cell->in[IN_LOAD].bits[0]),
               cell->follows_load ? "true" : "false", bus_text(w, cell->in[IN_LOADED]));
}

static void write_write(const struct writer *w, const struct cell *cell, size_t number)
{
    const char *enable = bus_text(w, cell->in[IN_ENABLE]);
    buffer_add(w->out,
               "if lcdsim_e%1$zu and lcdsim_any(%2$s) = '1' and %3$s < %4$" PRId64 " then\n"
               "    lcdsim_m%5$zu(%3$s) := (lcdsim_m%5$zu(%3$s) and not %2$s) or (%6$s and %2$s);\n"
               "end if;\n",
               number, enable, index_text(w, cell), cell->memory->size, cell->memory->number,
               bus_text(w, cell->in[IN_D]));
}

/* All registers take their values before any of them changes. */
static void write_updates(const struct writer *w)
{
    const cell_list *cells = &w->cone->cells;
    struct buffer changes = {0};
    int64_t last = -1;
    for (size_t number = 0; number < cells->count; number++) {
        const struct cell *cell = cells->items[number];
        last = MAX(last, cell->order);
        if (cell->kind != CELL_REGISTER)
            continue;
        if (cell->in[IN_LOAD].width)
            buffer_add(w->out, "if lcdsim_l%1$zu then lcdsim_n%1$zu := %2$s; els", number,
                       bus_text(w, cell->in[IN_LOADED]));
        buffer_add(w->out, "if lcdsim_e%1$zu then lcdsim_n%1$zu := %2$s; end if;\n", number,
                   bus_text(w, cell->in[IN_D]));
        buffer_add(&changes, "if lcdsim_e%1$zu then lcdsim_c%1$zu := lcdsim_n%1$zu; end if;\n",
                   number);
    }
    for (int64_t order = 0; order <= last; order++)
        for (size_t number = 0; number < cells->count; number++)
            if (cells->items[number]->kind == CELL_WRITE && cells->items[number]->order == order)
                write_write(w, cells->items[number], number);
    buffer_add(w->out, "%s", buffer_text(&changes));
}

static void declare_cell(const struct writer *w, const struct cell *cell, size_t number)
{
    if (is_clocked(cell))
        buffer_add(w->out,
                   "variable lcdsim_e%1$zu, lcdsim_l%1$zu, lcdsim_h%1$zu : boolean; "
                   "variable lcdsim_k%1$zu : bit;\n",
                   number);
    if (!cell->out.width || cell->kind == CELL_CLOCK || cell->kind == CELL_LOCK)
        return;
    buffer_add(w->out, "variable lcdsim_c%1$zu, lcdsim_n%1$zu : bit_vector(%2$d downto 0) := \"",
               number, cell->out.width - 1);
    for (int i = cell->out.width; i--;)
        buffer_add(w->out, "%d", w->cone->netlist->nets.items[cell->out.bits[i]].starts_high);
    buffer_add(w->out, "\";\n");
}

/* ---- The process ---- */

static void add_nets(net_list *list, struct bus_of_nets bus)
{
    for (int i = 0; i < bus.width; i++)
        PUSH(*list, bus.bits[i]);
}

static bool has_any(const struct cone *cone, struct bus_of_nets bus)
{
    for (int i = 0; i < bus.width; i++)
        if (cone->has[bus.bits[i]])
            return true;
    return false;
}

static struct bus_of_nets floats_of(const struct netlist *netlist, struct bus_of_nets bus)
{
    struct bus_of_nets floats = bus_filled(bus.width, NET_0);
    for (int i = 0; i < bus.width; i++)
        floats.bits[i] = netlist->nets.items[bus.bits[i]].floats;
    return floats;
}

/* The logic that has to follow each change, or else that which matters only at an edge. */
static struct cone logic_cone(const struct writer *w, bool at_edges)
{
    const struct netlist *netlist = w->cone->netlist;
    net_list nets = {0};
    net_list wanted = {0};
    EACH (port, netlist->ports) {
        add_nets(&nets, at_edges ? (struct bus_of_nets){0} : port->out);
        add_nets(&nets, at_edges ? (struct bus_of_nets){0} : floats_of(netlist, port->out));
    }
    for (size_t number = 0; number < w->cone->cells.count; number++) {
        const struct cell *cell = w->cone->cells.items[number];
        if (!at_edges && (cell->kind == CELL_LATCH || w->order.is_looped[number]))
            add_nets(&nets, cell->out);
        for (int input = 0; input < CELL_INPUTS && is_clocked(cell); input++)
            if (at_edges == (input == IN_D || (cell->kind == CELL_WRITE && input != IN_CLOCK)))
                add_nets(&nets, cell->in[input]);
    }
    EACH (net, nets)
        if (w->cone->has[*net])
            PUSH(wanted, *net);
    return cone_of(netlist, wanted, THROUGH_LOGIC);
}

static void write_body(const struct writer *w, const struct vhdl_process *p)
{
    const struct netlist *netlist = w->cone->netlist;
    struct cone always = logic_cone(w, false);
    struct cone at_edges = logic_cone(w, true);
    struct buffer late_reads = {0};
    strings wakers = {0};
    PUSH(wakers, "lcdsim_powered");
    write_logic(w, &always, ON_STATE);
    buffer_add(w->out, "loop\n");
    for (size_t i = 0; i < netlist->ports.count; i++) {
        bool wakes = has_any(&always, netlist->ports.items[i].in);
        if (wakes && p->names.items[i])
            PUSH(wakers, p->names.items[i]);
        if (wakes || has_any(&at_edges, netlist->ports.items[i].in))
            buffer_add(wakes ? w->out : &late_reads, "%s", p->reads.items[i]);
    }
    buffer_add(w->out, "for lcdsim_round in 1 to 10000 loop\nlcdsim_again := false;\n");
    write_logic(w, &always, ON_INPUTS);
    write_loops(w);
    for (size_t number = 0; number < w->cone->cells.count; number++) {
        const struct cell *cell = w->cone->cells.items[number];
        if (is_clocked(cell))
            write_events(w, cell, number);
        if (cell->kind == CELL_CLOCK || cell->kind == CELL_LOCK)
            PUSH(wakers, textf("lcdsim_c%zu", number));
    }
    buffer_add(w->out, "exit when not lcdsim_again;\n%s", buffer_text(&late_reads));
    write_logic(w, &at_edges, ON_STATE | ON_INPUTS);
    write_updates(w);
    write_logic(w, &always, ON_STATE);
    buffer_add(w->out, "end loop;\nassert not lcdsim_again report \"a loop of logic never comes to "
                       "rest\" severity failure;\n");
    for (size_t i = 0; i < netlist->ports.count; i++) {
        struct bus_of_nets out = netlist->ports.items[i].out;
        if (out.width && p->names.items[i])
            buffer_add(w->out, "lcdsim_o%1$zu := %2$s; lcdsim_z%1$zu := %3$s;\n", i,
                       bus_text(w, out), bus_text(w, floats_of(netlist, out)));
    }
    buffer_add(w->out, "%swait on %s, " ASK ";\nexit when " ASK "'event;\nend loop;\n",
               buffer_text(&p->drives), strings_listed(&wakers));
}

bool vhdl_write_process(const struct vhdl_process *p, struct buffer *out, struct diagnostic *error)
{
    EACH (cell, p->cone->cells) {
        if ((*cell)->conflict)
            return refuse_at(error, conflict_place(p->cone->netlist, *cell),
                             "a signal has two drivers");
        if ((*cell)->operation && !translation_of(*cell))
            return refuse_at(error, (*cell)->place, "a %s cell cannot be written as VHDL",
                             (*cell)->operation->name);
    }
    const struct netlist *netlist = p->cone->netlist;
    struct writer w = {p->cone, order_of(p->cone), NEW(struct net_in_port, netlist->nets.count),
                       out};
    EACH (port, netlist->ports)
        for (int i = 0; i < port->in.width; i++)
            w.inputs[port->in.bits[i]] =
                (struct net_in_port){(int)(port - netlist->ports.items) + 1, i};
    buffer_add(out, "process\nvariable lcdsim_again : boolean;\n%s", buffer_text(&p->variables));
    for (size_t number = 0; number < p->cone->cells.count; number++)
        declare_cell(&w, p->cone->cells.items[number], number);
    buffer_add(out, "variable lcdsim_notes : work.lcdsim_jumps.notes;\nbegin\n%sloop\n",
               buffer_text(&p->start));
    write_body(&w, p);
    /* The registers take a jump as those of the source do; see run_ghdl_jumps.vhd. */
    buffer_add(out, "work.lcdsim_jumps.start(lcdsim_notes, work.lcdsim_jumps.depth, "
                    "work.lcdsim_jumps.laps);\n");
    EACH (number, w.order.state)
        if (p->cone->cells.items[*number]->kind == CELL_REGISTER)
            buffer_add(out, "lcdsim_jump(lcdsim_notes, lcdsim_c%zu);\n", *number);
    buffer_add(out, "end loop;\nend process;\n");
    return true;
}
