"""Random designs that wait, and all that can look at their counters or get in a jump's way.

One design holds many islands, of which the input `pick` lets one run, so that one build serves all.
"""

import random

KINDS = ["counters", "software", "counters", "scan", "counters", "software", "counters", "counters"]


class Island:
    def __init__(self, dice):
        self.dice = dice
        self.lines, self.counters, self.ticks, self.state = [], [], [], []
        self.edges = ["posedge clk"] * 6 + ["negedge clk"] * (dice.random() < 0.3)

    def one_of(self, *makers):
        return self.dice.choice(makers)()

    def number(self, bits):
        """As often small as large."""
        return self.dice.getrandbits(self.dice.randint(1, bits))

    def register(self, width, start=0, sign=""):
        name = f"r{len(self.state)}"
        self.state.append((name, width))
        self.lines.append(f"reg {sign} [{width - 1}:0] {name} = {width}'d{start % 2**width};")
        return name

    def wire(self, width, value, sign=""):
        name = f"w{len(self.lines)}"
        self.lines.append(f"wire {sign} [{width - 1}:0] {name} = {value};")
        return name

    def always(self, statement, edge=None):
        self.lines.append(f"always @({edge or self.dice.choice(self.edges)}) if (on) {statement}")

    def add_counter(self):
        d = self.dice
        width = d.choice([d.randint(2, 8), d.randint(9, 20), d.randint(9, 20), 32, 40, 64, 70])
        end = d.randrange(1, min(2**width, d.choice([6, 60, 3000, 90000])))
        step = d.choice([1, 1, 1, 2, 3, d.randint(1, 500)])
        start = d.choice([0, 0, -self.number(15), self.number(width)])
        n = self.register(width, start, d.choice(["", "", "", "signed"]))
        wraps, then, otherwise = d.choice(
            [
                (f"{n} == {end}", 0, f"{n} + 1"),
                (f"{n} >= {end}", d.choice([0, f"{n} - {end}"]), f"{n} + {step}"),
                (f"{n} < {step}", end, f"{n} - {step}"),
                (f"!{n}", end, f"{n} - 1'b1"),
                (f"{n} > {end}", n, f"{n} + {step}"),
                ("1'b0", 0, f"{n} + {step}"),
                ("1'b0", 0, f"{n} - {step}"),
            ]
        )
        enable = d.choice(self.ticks) if self.ticks and d.random() < 0.6 else "1'b1"
        self.always(f"if ({enable}) {n} <= {wraps} ? {then} : {otherwise};")
        self.counters.append((n, width))
        tick = f"&{n}[{d.randrange(min(width, 9))}:0]" if wraps == "1'b0" else wraps
        self.ticks.append(self.wire(1, f"({enable}) && ({tick})"))

    def memory(self, width, size):
        name = f"m{len(self.lines)}"
        starts = " ".join(f"{name}[{i}] = {self.number(15)};" for i in range(size))
        self.lines.append(f"reg [{width - 1}:0] {name} [0:{size - 1}]; initial begin {starts} end")
        return name

    def add_processor(self):
        """A loop of a few instructions that counts in a register or in a RAM, and an outer one."""
        d = self.dice
        width = d.choice([8, 8, 12, 16, 32, 70])
        file, ram = self.memory(width, 4), self.memory(width, 6)
        pc, phase, result = self.register(4), self.register(2), self.register(width)
        step, place = d.choice([1, 1, -1, -1, -2]), d.randrange(7)  # The last is not in the RAM.
        inner = d.choice(
            [
                [("add", 0, step)],
                [("load", 0, place), ("add", 0, step), ("store", 0, place)],
                [("load", 0, place), ("add", 0, step), ("halves", 0, place)],
            ]
        )
        for _ in range(d.randrange(3)):
            extra = (d.choice(["add", "add", "set", "store", "copy", "mix"]), d.randrange(1, 4))
            inner.insert(d.randrange(len(inner) + 1), (*extra, d.randrange(6)))
        program = [("set", 0, -step * d.choice([9, 100, 2000])), ("store", 0, place), *inner]
        program += [("again", 0, 2), ("add", 1, -1), ("again", 1, 0), ("set", 1, d.randint(2, 40))]
        x = self.wire(2, "".join(f"{pc} == {i} ? {p[1]} : " for i, p in enumerate(program)) + "0")
        k = "".join(f"{pc} == {i} ? {p[2]} : " for i, p in enumerate(program))
        k = self.wire(width, k + "0", "signed")
        value, address, half = f"{file}[{x}]", f"{k}[2:0]", width // 2
        is_piped = d.random() < 0.5
        target = result if is_piped else value
        actions = {
            "set": f"{target} <= {k};",
            "add": f"{target} <= {value} + {k};",
            "copy": f"{target} <= {file}[0];",
            "mix": f"{target} <= {value} ^ {file}[0] >> 9;",
            "load": f"{target} <= {ram}[{address}];",
            "store": f"{ram}[{address}] <= {value};",
            "halves": f"{ram}[{address}] <= ~0; {ram}[{address}][{half}:0] <= {value}; "
            f"{ram}[{address}][{width - 1}:{half}] <= {value} >> {half};",
            "again": "",
        }
        items = " ".join(f"{i}: begin {actions[p[0]]} end" for i, p in enumerate(program))
        jumps = "".join(
            f"{pc} == {i} && {value} ? {k} : " for i, p in enumerate(program) if p[0] == "again"
        )
        last = d.randint(is_piped, 2)
        self.always(
            f"begin {phase} <= {phase} == {last} ? 0 : {phase} + 1;"
            f" if ({phase} == 0) begin {result} <= {value}; case ({pc}) {items} endcase end"
            f" if ({phase} == {last}) {pc} <= {jumps}{pc} + 1;"
            + f" if ({phase} == 1) {value} <= {result};" * is_piped
            + " end"
        )
        entries = [(f"{file}[{i}]", width) for i in range(4)]
        entries += [(f"{ram}[{i}]", width) for i in range(6)]
        self.state += entries
        self.counters.append(entries[1])
        self.ticks.append(self.wire(1, f"{pc} == {len(program)} && {phase} == 0"))

    def add_scan(self):
        """Logic that idles by going round a memory, which is written now and then."""
        d = self.dice
        size = d.choice([5, 64, 100, 128, 200])
        cells = self.memory(16, size)
        place, phase, seen = self.register(8), self.register(1), self.register(16)
        marks, clocks, end = self.register(12), self.register(17), d.randint(5000, 90000)
        self.always(f"{clocks} <= {clocks} == {end} ? 0 : {clocks} + 1;")
        self.counters.append((clocks, 17))
        self.ticks.append(self.wire(1, f"{clocks} == {end}"))
        self.always(
            f"begin {phase} <= !{phase}; {seen} <= {cells}[{place}];"
            f" if ({phase}) {place} <= {place} == {size - 1} ? 0 : {place} + 1;"
            f" if ({seen}[2:0] == 5) {marks} <= {marks} + {d.randint(0, 1)};"
            f" if ({self.ticks[0]}) {cells}[{d.choice([3, place])}] <= {cells}[2] + {marks}; end"
        )

    def add_clock(self):
        d = self.dice
        n, width = d.choice(self.counters)
        flag = self.register(1)
        source, statement, edge = d.choice(
            [
                (f"{n}[{d.randrange(min(width, 14))}]", f"{flag} <= 1;", None),
                (flag, f"if ({d.choice(self.ticks)}) {flag} <= !{flag};", None),
                (flag, f"{flag} <= {self.condition()};", None),
                (f"clk & {flag}", f"{flag} <= {d.choice(self.ticks)};", "negedge clk"),
                ("slow", f"{flag} <= 1;", None),
            ]
        )
        self.always(statement, edge)
        self.edges += [f"{d.choice(['posedge', 'negedge'])} {self.wire(1, source)}"] * 6

    def value(self):
        """A wire that follows a counter, and its width."""
        d = self.dice
        n, width = d.choice(self.counters)
        other = d.choice(self.state)[0]
        low = d.randrange(min(width, 14))
        high = d.randrange(low, width)
        upper = f"{n}[{width - 1}:{min(width - 1, d.randint(5, 12))}]"
        text = d.choice(
            [n] * 4
            + [f"{n}[{high}:{low}]"] * 4
            + [f"{n} {o} {self.number(16)}" for o in "+-*&|^"]
            + [f"{n} {o} {self.number(12) + 1}" for o in "/%"]
            + [f"{n} {o} {d.randint(0, 12)}" for o in ("<<", ">>", ">>>")]
            + [f"{n} {d.choice('+-*&|^/%')} {other}"]
            + [f"{n} & 70'd{2**high - 2**low}", f"~{n}", f"-{n}", f"{{{upper}, {other}}}"]
            + [f"rom[{upper} & 15]", f"TEXT >> 8 * ({upper} & 15)", f"TEXT[({upper} & 63) +: 8]"]
            + [f"{self.number(20)} << ({upper} & 31)", f"$signed(TEXT) >>> ({upper} & 255)"]
            + [f"{d.choice(self.ticks)} ? {other} : {n}", f"{n} + knob"]
        )
        width = d.choice([width, width, d.randint(1, 24), 32, 80])
        return self.wire(width, text, d.choice(["", "", "signed"])), width

    def condition(self):
        d = self.dice
        value, width = self.value()
        limit = self.number(min(width, 17))
        return self.one_of(
            *[lambda: f"{value} {d.choice(['==', '!=', '<', '<=', '>', '>='])} {limit}"] * 5,
            lambda: f"{value} {d.choice(['==', '<', '>='])} {self.value()[0]}",
            lambda: f"{value} > -{limit}",
            lambda: f"({value} & {limit}) == {limit & d.choice([-1, d.getrandbits(17)])}",
            lambda: f"&({value} | ~{width}'d{limit})",
            lambda: f"{d.choice(['&', '|', '!', '^', '~^'])}{value}",
            lambda: d.choice(self.ticks),
            lambda: f"({self.condition()}) {d.choice(['&&', '||', '^'])} ({self.condition()})",
        )

    def add_watcher(self):
        """State in which a clock too many or too few leaves a lasting mark."""
        d = self.dice
        when, (value, _) = self.wire(1, self.condition()), self.value()
        r, was = self.register(d.choice([12, 32]), 1), self.register(1)
        kind = d.choice(
            ["count", "count", "hash", "sample", "latch", "load", "ram", "lfsr", "loop"]
        )
        rise = f"{when} && !{was}"
        self.always(f"{was} <= {when};")
        if kind == "latch":
            self.lines.append(f"always @* if (on && {was}) {r} = {value};")
        elif kind == "load":
            edge = f"{d.choice(self.edges)} or posedge {was}"
            load = f"if ({was}) {r} <= {value if len(self.lines) % 2 else 5};"
            self.lines.append(f"always @({edge}) {load} else if (on) {r} <= {r} + 1;")
        elif kind == "ram":
            self.lines.append(f"reg [{d.choice([7, 19, 69])}:0] {r}m [2:9];")
            self.always(f"if ({when}) {r}m[{self.value()[0]} >> 6 & 7] <= {value} >> 8;")
            self.always(f"{r} <= {r} + {r}m[{d.randint(2, 7)}];")
        elif kind == "loop":
            self.lines.append(f"wire [7:0] {r}l = on && {was} ? {value} >> 7 : {r}l;")
            self.always(f"{r} <= {r} + {r}l;")
        else:
            self.always(
                {
                    "count": f"if ({when}) {r} <= {r} + 1;",
                    "hash": f"if ({rise}) {r} <= {r} * 33 + {value};",
                    "sample": f"if ({when}) {r} <= {value};",
                    "lfsr": f"if ({d.choice([when, rise])}) {r} <= {{{r}, {r}[11] ^ {r}[5]}};",
                }[kind]
            )

    def text(self, name, kind):
        d = self.dice
        if kind != "counters":
            {"software": self.add_processor, "scan": self.add_scan}[kind]()
        for _ in range(d.choice([1, 1, 2, 2, 3, 4]) if kind == "counters" else 0):
            self.add_counter()
            if d.random() < 0.3:
                self.add_clock()
        for _ in range(d.randint(1, 3) if kind == "counters" else d.randint(0, 1)):
            self.add_watcher()
        flag = self.condition() if d.random() < 0.2 else "1'b1"
        parts = [f"{r}[{min(at + 7, w - 1)}:{at}]" for r, w in self.state for at in range(0, w, 8)]
        digest = " + ".join(f"{part} * 8'd{2 * i + 1}" for i, part in enumerate(parts))
        body = "\n  ".join(self.lines)
        return f"""module {name} (input clk, slow, on, input [3:0] knob, output flag, output [7:0] digest);
  localparam [135:0] TEXT = 136'd{d.getrandbits(136)};
  reg [11:0] rom [0:15];
  integer i;
  initial for (i = 0; i < 16; i = i + 1) rom[i] = i * i * 37;
  {body}
  assign flag = {flag}, digest = {digest};
endmodule
"""


def design(seed, islands):
    """At times, the top writes a digest of the island's state. RS follows the island at once."""
    dice = random.Random(seed)
    modules = [Island(dice).text(f"island{i}", KINDS[i % len(KINDS)]) for i in range(islands)]
    instances = "\n  ".join(
        f"island{i} u{i} (clk, slow, pick == {i + 1}, knob, flags[{i + 1}], digests[{8 * i + 8} +: 8]);"
        for i in range(islands)
    )
    flag = "".join(f"pick == {i + 1} ? flags[{i + 1}] : " for i in range(islands)) + "0"
    return f"""{"".join(modules)}
module top (input clk, slow, input [7:0] pick, input [3:0] knob,
            output reg lcd_e = 0, output lcd_rs, output reg [7:0] lcd_db = 0);
  wire [{islands}:1] flags;
  wire [{8 * islands + 7}:0] digests;
  reg [15:0] t = 0;
  assign digests[7:0] = 0, lcd_rs = {flag};
  {instances}
  always @(posedge clk) begin
    t <= t == {dice.randint(20000, 40000)} ? 0 : t + 1;
    if (t == 19000) lcd_db <= digests[8 * pick +: 8];
    lcd_e <= t == 19002;
  end
endmodule
"""
