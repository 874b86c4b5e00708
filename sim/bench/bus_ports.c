#include "sim/bench/bus_ports.h"

#include "sim/bench/named_ports.h"
#include "waves/pins/names.h"

#include <string.h>

enum { WIDEST_READ = 32 };

static const struct {
    const char *name;
    enum bus_line anchor; /* the other ports should be named like this one */
    const char *words[BUS_LINES];
} protocols[PROTOCOLS] = {
    [PLAIN_PORTS] = {"plain registers",
                     LINE_WRITE_READY,
                     {[LINE_WRITE] = " write ",
                      [LINE_ADDRESS] = " writeaddress writeaddr ",
                      [LINE_READ_ADDRESS] = " readaddress readaddr ",
                      [LINE_LANES] = " writestrobes ",
                      [LINE_WRITE_DATA] = " writedata ",
                      [LINE_WRITE_READY] = " writeready ",
                      [LINE_READ_DATA] = " readdata "}},
    [WISHBONE] = {"Wishbone",
                  LINE_DONE,
                  {[LINE_SELECT] = " cyc cycle ",
                   [LINE_STROBE] = " stb strobe ",
                   [LINE_WRITE] = " we wen ",
                   [LINE_ADDRESS] = " adr addr address ",
                   [LINE_LANES] = " sel ",
                   [LINE_WRITE_DATA] = " dat data wdat wdata datw din dati idata ",
                   [LINE_DONE] = " ack ",
                   [LINE_WAIT] = " stall ",
                   [LINE_RETRY] = " rty ",
                   [LINE_ERROR] = " err ",
                   [LINE_READ_DATA] = " dat data rdat rdata datr dout dato odata rdt "}},
    [AVALON] = {"Avalon-MM",
                LINE_WRITE_DATA,
                {[LINE_SELECT] = " chipselect cs ",
                 [LINE_WRITE] = " write ",
                 [LINE_READ] = " read ",
                 [LINE_BEGIN] = " begintransfer ",
                 [LINE_SINGLE] = " burstcount ",
                 [LINE_ADDRESS] = " address addr ",
                 [LINE_LANES] = " byteenable ",
                 [LINE_WRITE_DATA] = " writedata ",
                 [LINE_WAIT] = " waitrequest waitreq ",
                 [LINE_DATA_VALID] = " readdatavalid ",
                 [LINE_READ_DATA] = " readdata "}},
    [AXI_LITE] = {"AXI4-Lite",
                  LINE_WRITE,
                  {[LINE_STROBE] = " wvalid ",
                   [LINE_WRITE] = " awvalid ",
                   [LINE_READ] = " arvalid ",
                   [LINE_SINGLE] = " wlast ",
                   [LINE_TAKES_RESPONSE] = " bready ",
                   [LINE_TAKES_DATA] = " rready ",
                   [LINE_ADDRESS] = " awaddr ",
                   [LINE_READ_ADDRESS] = " araddr ",
                   [LINE_LANES] = " wstrb ",
                   [LINE_WRITE_DATA] = " wdata ",
                   [LINE_DONE] = " bvalid ",
                   [LINE_WRITE_READY] = " awready ",
                   [LINE_STROBE_READY] = " wready ",
                   [LINE_READ_READY] = " arready ",
                   [LINE_DATA_VALID] = " rvalid ",
                   [LINE_ERROR] = " bresp ",
                   [LINE_READ_ERROR] = " rresp ",
                   [LINE_READ_DATA] = " rdata "}},
    [APB] = {"APB",
             LINE_STROBE,
             {[LINE_SELECT] = " psel pselx ",
              [LINE_STROBE] = " penable ",
              [LINE_WRITE] = " pwrite ",
              [LINE_ADDRESS] = " paddr ",
              [LINE_LANES] = " pstrb ",
              [LINE_WRITE_DATA] = " pwdata ",
              [LINE_DONE] = " pready ",
              [LINE_ERROR] = " pslverr pslverror ",
              [LINE_READ_DATA] = " prdata "}},
};

/* ---- Names ---- */

struct match {
    const struct top_port *port;
    enum bus_line line;
    size_t length;    /* of the standard name; 0 if the port has none */
    const char *rest; /* its other words, but for those that tell a direction or a level */
    bool is_active_low;
};

static bool has_the_shape(const struct top_port *port, enum bus_line line)
{
    int width = port_width(port);
    if (port->direction != (line < LINE_DONE ? PORT_IN : PORT_OUT) || port->type == TYPE_OTHER)
        return false;
    if (line == LINE_WRITE_DATA || line == LINE_READ_DATA)
        return width >= (line == LINE_WRITE_DATA ? 7 : 1);
    return width == 1 || (line >= LINE_ADDRESS && line <= LINE_LANES) || line == LINE_SINGLE ||
           line >= LINE_ERROR;
}

static void take_rest(struct match *m, const struct words *words, int first, int last)
{
    m->rest = "";
    m->is_active_low = last + 1 < words->count && word_in(words->word[last + 1], " n ni no ");
    for (int i = 0; i < words->count; i++)
        if ((i < first || i > last) && !word_in(words->word[i], " i o in out n ni no "))
            m->rest = textf("%s%s", m->rest, words->word[i]);
}

/* A standard name may be written as several words. The longest counts, so that `write_data` is not
 * taken for `write`. */
static struct match match_port(const struct top_port *port, enum protocol protocol)
{
    struct match best = {.port = port};
    struct words words = words_of(port->name);
    for (int first = 0; first < words.count; first++) {
        const char *run = "";
        for (int last = first; last < MIN(words.count, first + 3); last++) {
            run = textf("%s%s", run, words.word[last]);
            for (enum bus_line line = 0; line < BUS_LINES; line++) {
                const char *list = protocols[protocol].words[line];
                if (!list || strlen(run) <= best.length || !has_the_shape(port, line) ||
                    !word_in(run, list))
                    continue;
                best = (struct match){port, line, .length = strlen(run)};
                take_rest(&best, &words, first, last);
            }
        }
    }
    return best;
}

/* ---- A whole bus ---- */

static bool is_free(const struct host_evidence *e, const struct attached *attached,
                    const struct top_port *port)
{
    return !port_is_attached(attached, port) && port->type != TYPE_OTHER &&
           !(port->direction == PORT_IN && port_width(port) == 1 &&
             input_at(e->sets, input_bit(port, 0)));
}

static size_t likeness(const struct match *m, const struct match *anchor)
{
    size_t common = 0;
    while (m->rest[common] && m->rest[common] == anchor->rest[common])
        common++;
    return 2 * common + (m->rest[common] == anchor->rest[common]);
}

static void match_bus(const struct host_evidence *e, const struct attached *attached,
                      enum protocol protocol, struct match lines[BUS_LINES])
{
    VECTOR(struct match) all = {0};
    struct match anchor = {0};
    EACH (port, e->ports->design->ports) {
        struct match m =
            is_free(e, attached, port) ? match_port(port, protocol) : (struct match){0};
        if (m.length)
            PUSH(all, m);
        if (m.length && m.line == protocols[protocol].anchor && !anchor.port)
            anchor = m;
    }
    EACH (m, all)
        if (anchor.port &&
            (!lines[m->line].port || likeness(m, &anchor) > likeness(&lines[m->line], &anchor)))
            lines[m->line] = *m;
}

/* Whether a port beside the bus is named like one of a plain handshake. */
static bool has_a_plain(const struct host_evidence *e, const struct attached *attached,
                        const struct match lines[BUS_LINES], enum direction direction,
                        enum hint hint)
{
    EACH (port, e->ports->design->ports) {
        bool is_beside = is_free(e, attached, port);
        for (enum bus_line line = 0; line < BUS_LINES; line++)
            is_beside &= lines[line].port != port;
        if (is_beside && port->direction == direction && port_width(port) == 1 &&
            name_suggests(port->name, hint))
            return true;
    }
    return false;
}

/* Plain cores have a `stb` and an `ack` too, or a `write` and its `write_data`. */
static bool is_whole(const struct host_evidence *e, const struct attached *attached,
                     enum protocol protocol, const struct match l[BUS_LINES])
{
    if (!l[LINE_WRITE_DATA].port || has_a_plain(e, attached, l, PORT_IN, HINT_HOST_RS))
        return false;
    switch (protocol) {
    case PLAIN_PORTS:
        return l[LINE_WRITE].port && l[LINE_ADDRESS].port && l[LINE_READ_ADDRESS].port;
    case WISHBONE:
        return l[LINE_SELECT].port ||
               (l[LINE_STROBE].port && l[LINE_WRITE].port && l[LINE_ADDRESS].port);
    case AVALON:
        if (!l[LINE_WRITE].port || l[LINE_WAIT].port)
            return l[LINE_WRITE].port;
        return (l[LINE_ADDRESS].port || l[LINE_SELECT].port) &&
               !has_a_plain(e, attached, l, PORT_OUT, HINT_HOST_READY) &&
               !has_a_plain(e, attached, l, PORT_OUT, HINT_HOST_BUSY) &&
               !has_a_plain(e, attached, l, PORT_OUT, HINT_HOST_DONE);
    case AXI_LITE:
        return l[LINE_STROBE].port && l[LINE_WRITE_READY].port && l[LINE_STROBE_READY].port;
    default: return l[LINE_WRITE].port;
    }
}

/* The data that is read comes last, and leaves room for every output of one bit. */
static struct slave *attach_lines(const struct design *design, struct attached *attached,
                                  enum protocol protocol, const struct match lines[BUS_LINES])
{
    struct slave *slave = NEW(struct slave, 1);
    const struct top_port *address = lines[LINE_ADDRESS].port;
    *slave = (struct slave){protocol, .protocol_name = protocols[protocol].name};
    slave->read_latency = protocol == AVALON && !lines[LINE_WAIT].port;
    if (address && address->is_vector && address->left >= address->right && address->right > 0)
        slave->address_shift = MIN(address->right, 3);
    for (enum bus_line line = 0; line < BUS_LINES; line++) {
        const struct top_port *port = lines[line].port;
        if (!port)
            continue;
        int room = RIG_MOST_SENSED - (int)attached->sensed.count;
        EACH (other, design->ports)
            room -= other->direction == PORT_OUT && port_width(other) == 1 &&
                    !bits_have(&attached->sensed, output_bit(other, 0));
        slave->names[line] = port->name;
        slave->is_active_low[line] = lines[line].is_active_low;
        if (line < LINE_DONE)
            ports_will_drive(attached, port);
        else
            ports_will_read(attached, port, line == LINE_READ_DATA ? MIN(room, WIDEST_READ) : 2);
    }
    return slave;
}

const void *bus_claim(const struct host_evidence *e, struct attached *attached)
{
    for (enum host_role role = 0; role < HOST_ROLES; role++)
        if (e->options[role])
            return NULL;
    for (enum protocol protocol = PROTOCOLS; protocol--;) {
        struct match lines[BUS_LINES] = {0};
        match_bus(e, attached, protocol, lines);
        if (is_whole(e, attached, protocol, lines))
            return attach_lines(e->ports->design, attached, protocol, lines);
    }
    return NULL;
}

void bus_attach(struct core *core, diagnostics *notes)
{
    struct slave *slave = core->host.slave = NEW(struct slave, 1);
    strings names = {0};
    *slave = *(const struct slave *)core->found;
    for (enum bus_line line = 0; line < BUS_LINES; line++)
        if (slave->names[line])
            PUSH(names, slave->names[line]);
    add_note(notes, "The host is a master of %s%s, on %s.",
             slave->protocol != WISHBONE ? ""
             : slave->names[LINE_WAIT]   ? "pipelined "
                                         : "classic ",
             slave->protocol_name, strings_listed(&names));
}
