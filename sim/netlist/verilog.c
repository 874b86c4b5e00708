#include "sim/netlist/verilog.h"

#include "sim/netlist/banks.h"
#include "sim/netlist/contents.h"

#include <inttypes.h>

enum { LONGEST_CHAIN = 3 }; /* of comparisons; more arms are found by halving */

#define VISIBLE "/*verilator public_flat_rd*/"

struct writing {
    const struct verilog_writer *writer;
    const struct cone *cone;
    struct buffer *head, body; /* the first has the declarations */
    struct banks banks;
    size_t flags;
};

struct verilog_writer verilog_writer(const struct simplified *simplified, const struct order *order)
{
    size_t count = simplified->cone.netlist->nets.count;
    return (struct verilog_writer){simplified, order, NEW(const char *, count),
                                   NEW(enum clocking, count),
                                   .names = NEW(const char *, simplified->cone.cells.count)};
}

/* ---- Expressions ---- */

/* A net outside the cone has no say in any net within it. */
static bool is_constant(const struct verilog_writer *w, net_id net)
{
    return net < FIRST_NET || !w->simplified->cone.has[net];
}

static bool continues(const struct verilog_writer *w, net_id upper, net_id lower)
{
    const struct net *nets = w->simplified->cone.netlist->nets.items;
    if (is_constant(w, upper) || is_constant(w, lower))
        return is_constant(w, upper) && is_constant(w, lower);
    return !w->texts[upper] && nets[upper].driver == nets[lower].driver &&
           nets[upper].offset == nets[lower].offset + 1;
}

static void write_bits(const struct verilog_writer *w, struct buffer *text, const struct cell *cell,
                       int from, int width)
{
    size_t number = w->order->numbers[cell->out.bits[0]];
    if (w->names[number])
        buffer_add(text, "%s", w->names[number]);
    else
        buffer_add(text, "c%zu", number);
    if (width < cell->out.width)
        buffer_add(text, "[%d:%d]", from + width - 1, from);
}

static void write_run(const struct verilog_writer *w, struct buffer *text, const net_id *low,
                      int length)
{
    const struct net *net = &w->simplified->cone.netlist->nets.items[*low];
    if (is_constant(w, *low)) {
        buffer_add(text, "%d'b", length);
        while (length--)
            buffer_add_bytes(text, low[length] == NET_1 ? "1" : "0", 1);
    } else if (w->texts[*low]) {
        buffer_add(text, "%s", w->texts[*low]);
    } else {
        write_bits(w, text, net->driver, net->offset, length);
    }
}

static const char *bus_text(const struct verilog_writer *w, struct bus_of_nets bus)
{
    struct buffer text = {0};
    int runs = 0;
    for (int high = bus.width - 1, low = high; high >= 0; high = --low) {
        buffer_add(&text, "%s", runs++ ? ",\n" : "");
        while (low && !is_constant(w, bus.bits[low]) && bus.bits[low] == bus.bits[low - 1])
            low--;
        if (low < high) {
            buffer_add(&text, "{%d{", high - low + 1);
            write_run(w, &text, &bus.bits[low], 1);
            buffer_add(&text, "}}");
            continue;
        }
        while (low && continues(w, bus.bits[low], bus.bits[low - 1]))
            low--;
        write_run(w, &text, &bus.bits[low], high - low + 1);
    }
    return !runs ? "1'b0" : runs == 1 ? text.text : textf("{%s}", text.text);
}

const char *verilog_reading(struct verilog_writer *w, struct bus_of_nets bus)
{
    bus = bus_part(bus, 0, bus.width);
    for (int i = 0; i < bus.width; i++) {
        bus.bits[i] = w->simplified->stand_ins[bus.bits[i]];
        PUSH(w->read_outside, bus.bits[i]);
    }
    return bus_text(w, bus);
}

/* Returns the word's text. `*is_there` gets a condition, or NULL if no address can miss. */
static const char *word_text(const struct verilog_writer *w, const struct memory *memory,
                             struct bus_of_nets address, const char **is_there)
{
    int64_t least = 0;
    int64_t most = 0;
    for (int i = 0; i < address.width; i++) {
        least |= (int64_t)(address.bits[i] == NET_1) << MIN(i, 32);
        most |= (int64_t)(address.bits[i] != NET_0) << MIN(i, 32);
    }
    const char *index = bus_text(w, address);
    if (memory->first)
        index = textf("(%s - 32'd%" PRIu32 ")", index, (uint32_t)memory->first);
    bool can_miss = least < memory->first || most - memory->first >= memory->size;
    *is_there = can_miss ? textf("%s < 32'd%" PRId64, index, memory->size) : NULL;
    return textf("m%zu[%s]", memory->number, index);
}

static void write_operation(struct writing *w, const struct cell *cell)
{
    const char *operands[2];
    for (int i = 0; i < 2; i++)
        operands[i] =
            textf(cell->is_signed[i] ? "$signed(%s)" : "%s", bus_text(w->writer, cell->in[i]));
    for (const char *c = cell->operation->verilog; *c; c++)
        if (*c == 'A' || *c == 'B')
            buffer_add(&w->body, "%s", operands[*c == 'B']);
        else
            buffer_add_bytes(&w->body, c, 1);
}

static void write_select(struct writing *w, const struct cell *cell)
{
    int width = cell->out.width;
    for (int word = 0; word < cell->in[IN_S].width; word++)
        buffer_add(&w->body, "%s ? %s :\n", bus_text(w->writer, bus_part(cell->in[IN_S], word, 1)),
                   bus_text(w->writer, bus_part(cell->in[IN_B], word * width, width)));
    buffer_add(&w->body, "%s", bus_text(w->writer, cell->in[IN_A]));
}

static void write_read(struct writing *w, const struct cell *cell)
{
    const char *is_there = NULL;
    const char *word = word_text(w->writer, cell->memory, cell->in[IN_ADDRESS], &is_there);
    buffer_add(&w->body, "%s", is_there ? textf("%s ? %s : 0", is_there, word) : word);
}

/* ---- Statements ---- */

static void write_computation(struct writing *w, const struct cell *cell)
{
    write_bits(w->writer, &w->body, cell, 0, cell->out.width);
    buffer_add(&w->body, " = ");
    (cell->operation ? write_operation : cell->memory ? write_read : write_select)(w, cell);
    buffer_add(&w->body, ";\n");
}

/* With its sign of assignment. */
static const char *target_text(const struct writing *w, const struct statement *s)
{
    struct buffer text = {0};
    write_bits(w->writer, &text, s->cell, s->from, s->value.width);
    buffer_add(&text, s->cell->kind == CELL_REGISTER ? " <=" : " =");
    return text.text;
}

static void write_assignment(struct writing *w, const struct statement *s)
{
    buffer_add(&w->body, "%s %s;\n", target_text(w, s), bus_text(w->writer, s->value));
}

/* Verilator keeps one flag for a row of writes with no condition between them. */
static void write_write(struct writing *w, const struct statement *s)
{
    const char *is_there = NULL;
    const char *word = word_text(w->writer, s->cell->memory, s->address, &is_there);
    if (is_there)
        buffer_add(&w->body, "if (%s) ", is_there);
    buffer_add(&w->body, "%s[%d:%d] <= %s;\n", word, s->from + s->value.width - 1, s->from,
               bus_text(w->writer, s->value));
}

// NOLINTBEGIN(misc-no-recursion): as deep as the blocks are nested

static void write_block(struct writing *w, const struct block *block);

/* For a subject from `least` to `most`. `miss` follows the `else` for a value that has no arm. */
struct arms {
    const struct statement *branch;
    size_t from, end;
    uint64_t least, most;
    const char *miss;
};

static void write_arms(struct writing *w, struct arms a)
{
    const char *subject = bus_text(w->writer, *a.branch->subject);
    int width = a.branch->subject->width;
    if (a.end - a.from > LONGEST_CHAIN) {
        size_t half = (a.from + a.end) / 2;
        uint64_t value = a.branch->arms.items[half]->value;
        buffer_add(&w->body, "if (%s < %d'h%" PRIx64 ") ", subject, width, value);
        write_arms(w, (struct arms){a.branch, a.from, half, a.least, value - 1, a.miss});
        buffer_add(&w->body, "else ");
        write_arms(w, (struct arms){a.branch, half, a.end, value, a.most, a.miss});
        return;
    }
    for (size_t i = a.from; i < a.end; i++) {
        const struct block *arm = a.branch->arms.items[i];
        if (i - a.from == a.most - a.least) { /* no other value is left */
            write_block(w, arm);
            return;
        }
        buffer_add(&w->body, "if (%s == %d'h%" PRIx64 ") ", subject, width, arm->value);
        write_block(w, arm);
        buffer_add(&w->body, "else ");
    }
    buffer_add(&w->body, "%s", a.miss);
}

/* The statement with this index, for all arms at once; or NULL. */
static const char *indexed_text(const struct writing *w, const struct statement *branch,
                                size_t index)
{
    const struct statement *s = branch->arms.items[0]->statements.items[index];
    const struct bank *written = bank_indexed(&w->banks, branch, index, true);
    const struct bank *bank = written ? written : bank_indexed(&w->banks, branch, index, false);
    if (!bank)
        return NULL;
    int from = written ? s->from : w->cone->netlist->nets.items[s->value.bits[0]].offset;
    const char *word =
        textf("bank%zu[%s][%d:%d]", bank->number, bus_text(w->writer, *branch->subject),
              from + s->value.width - 1, from);
    if (written)
        return textf("%s <= %s;\n", word, bus_text(w->writer, s->value));
    return textf("%s %s;\n", target_text(w, s), word);
}

/* Returns false, and writes nothing, unless the branch only chooses among a bank's registers. */
static bool write_indexed(struct writing *w, const struct statement *s)
{
    struct buffer text = {0};
    for (size_t i = s->arms.count ? s->arms.items[0]->statements.count : 0; i--;) {
        const char *statement = indexed_text(w, s, i);
        if (!statement)
            return false;
        buffer_add(&text, "%s", statement);
    }
    if (!text.length)
        return false;
    buffer_add(&w->body, "if (%s < %zu) begin\n%send\n", bus_text(w->writer, *s->subject),
               s->arms.count, text.text);
    return true;
}

static void write_branch(struct writing *w, const struct statement *s)
{
    struct arms all = {s, 0, s->arms.count, 0, UINT64_MAX >> (64 - s->subject->width), ";\n"};
    bool has_otherwise = s->otherwise && s->otherwise->statements.count && all.end <= all.most;
    if (write_indexed(w, s)) {
        buffer_add(&w->body, "%s", has_otherwise ? "else " : "else ;\n");
    } else if (!has_otherwise || s->arms.count <= LONGEST_CHAIN) {
        all.miss = has_otherwise ? "" : all.miss;
        write_arms(w, all);
    } else {
        const char *flag = textf("missed%zu", w->flags++);
        buffer_add(w->head, "reg %s;\n", flag);
        buffer_add(&w->body, "%s = 0;\n", flag);
        all.miss = textf("%s = 1;\n", flag);
        write_arms(w, all);
        buffer_add(&w->body, "if (%s) ", flag);
    }
    if (has_otherwise)
        write_block(w, s->otherwise);
}

static void write_block(struct writing *w, const struct block *block)
{
    buffer_add(&w->body, "begin\n");
    for (size_t i = block->statements.count; i--;) {
        const struct statement *s = block->statements.items[i];
        switch (s->kind) {
        case STATEMENT_COMPUTE: write_computation(w, s->cell); break;
        case STATEMENT_ASSIGN: write_assignment(w, s); break;
        case STATEMENT_WRITE: write_write(w, s); break;
        case STATEMENT_BRANCH: write_branch(w, s); break;
        }
    }
    buffer_add(&w->body, "end\n");
}

// NOLINTEND(misc-no-recursion)

/* ---- Processes ---- */

/* A register that follows its load also wakes at each change of the value. Being visible keeps
 * Verilator 5.006 from merging two such wires, after which its C++ would not compile. */
static void open_load(struct writing *w, const struct cell *cell, size_t number)
{
    buffer_add(w->head, "wire load%zu " VISIBLE " = %s && powered;\n", number,
               bus_text(w->writer, cell->in[IN_LOAD]));
    if (cell->follows_load)
        buffer_add(w->head, "wire [%d:0] loaded%zu " VISIBLE " = load%zu ? %s : 0;\n",
                   cell->out.width - 1, number, number, bus_text(w->writer, cell->in[IN_LOADED]));
    buffer_add(&w->body, "always @(posedge load%1$zu%2$s) if (load%1$zu) ", number,
               cell->follows_load ? textf(" or loaded%zu", number) : "");
}

static void open_clock(struct writing *w, const struct cell *cell, size_t number)
{
    enum clocking clocking = w->writer->clocking[cell->in[IN_CLOCK].bits[0]];
    const char *clock = bus_text(w->writer, cell->in[IN_CLOCK]);
    if (clocking == CLOCKING_DERIVED) { /* an edge needs a plain name */
        buffer_add(w->head, "wire derived%zu = %s;\n", number, clock);
        clock = textf("derived%zu", number);
    }
    buffer_add(&w->body, "always @(%s %s%s) %s", cell->falling ? "negedge" : "posedge", clock,
               clocking == CLOCKING_DOUBLED ? textf(" or negedge %s", clock) : "",
               clocking == CLOCKING_DERIVED ? "if (powered) " : "");
}

static void write_process(struct writing *w, const struct process *process, size_t number)
{
    if (process->trigger == TRIGGER_INPUTS)
        buffer_add(&w->body, "always_comb ");
    else
        (process->trigger == TRIGGER_CLOCK ? open_clock : open_load)(w, process->cell, number);
    write_block(w, process->body);
}

/* All state is declared, since the bench lists it. What has been left out keeps its first value. */
static void write_state(struct writing *w, const struct cell *cell, size_t number)
{
    bool is_stored = cell->kind == CELL_REGISTER || cell->kind == CELL_LATCH;
    struct bus_of_nets start = bus_filled(cell->out.width, NET_0);
    for (int i = 0; i < start.width; i++)
        start.bits[i] = w->cone->netlist->nets.items[cell->out.bits[i]].starts_high ? NET_1 : NET_0;
    if (w->banks.members[number].bank)
        buffer_add(w->head, "initial %1$s = %2$s;\nwire [%3$d:0] c%4$zu = %1$s;\n",
                   w->writer->names[number], bus_text(w->writer, start), start.width - 1, number);
    else
        buffer_add(w->head, "%s [%d:0] c%zu " VISIBLE "%s;\n", is_stored ? "reg" : "wire",
                   start.width - 1, number,
                   is_stored ? textf(" = %s", bus_text(w->writer, start)) : "");
    if (!cone_has_cell(w->cone, cell) || cell->kind == CELL_REGISTER)
        return;
    if (is_stored) {
        buffer_add(&w->body, "always @* if (%s && powered) c%zu = %s;\n",
                   bus_text(w->writer, cell->in[IN_LOAD]), number,
                   bus_text(w->writer, cell->in[IN_D]));
    } else {
        buffer_add(&w->body, "assign ");
        write_computation(w, cell);
    }
}

static void declare_logic(struct writing *w, const struct cell *cell, size_t number,
                          struct demand demand)
{
    bool is_cut = cell->kind == CELL_SELECT;
    if (demand.end)
        buffer_add(w->head, "reg [%d:%d] c%zu;\n", (is_cut ? demand.end : cell->out.width) - 1,
                   is_cut ? demand.from : 0, number);
}

static void declare_memory(struct writing *w, const struct memory *memory)
{
    buffer_add(w->head,
               "reg [%d:0] m%zu [0:%" PRId64 "] " VISIBLE ";\ninitial $readmemh(\"%s\", m%zu);\n",
               memory->width - 1, memory->number, memory->size - 1, memory_file_name(memory),
               memory->number);
}

static void name_state(const struct writing *w)
{
    EACH (bank, w->banks.all)
        buffer_add(w->head, "reg [%d:0] bank%zu [0:%zu] " VISIBLE ";\n", (*bank)->width - 1,
                   (*bank)->number, (*bank)->size - 1);
    EACH (number, w->writer->order->state) {
        const struct membership *m = &w->banks.members[*number];
        w->writer->names[*number] =
            m->bank ? textf("bank%zu[%zu]", m->bank->number, m->address) : textf("c%zu", *number);
    }
}

void verilog_write_cone(struct verilog_writer *writer, struct buffer *out)
{
    const struct cone *cone = &writer->simplified->cone;
    struct processes processes = processes_of(cone, writer->order, writer->read_outside);
    struct writing w = {writer, cone, out, .banks = banks_in(cone, writer->order, &processes)};
    name_state(&w);
    const bool *is_used = cone_memories(cone);
    EACH (memory, cone->netlist->memories)
        if (is_used[(*memory)->number])
            declare_memory(&w, *memory);
    for (size_t number = 0; number < cone->cells.count; number++)
        declare_logic(&w, cone->cells.items[number], number, processes.demands[number]);
    EACH (number, writer->order->state)
        write_state(&w, cone->cells.items[*number], *number);
    double statements = 0;
    EACH (number, writer->order->state)
        statements += !w.banks.members[*number].bank;
    EACH (process, processes.all) {
        write_process(&w, process, (size_t)(process - processes.all.items));
        statements += process->trigger == TRIGGER_LOAD ? 0 : block_cost(process->body);
    }
    buffer_add_bytes(out, w.body.text, w.body.length);
    writer->statements = (size_t)statements;
}
