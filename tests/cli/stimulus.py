"""Small waveforms with known contents, and the file formats to write them in."""

import zipfile

US, MS = 1000, 1_000_000


class Bus:
    """Changes of named signals, in ns."""

    def __init__(self, **levels):
        self.now, self.changes = 0, [(0, name, value) for name, value in levels.items()]

    def set(self, then=0, **levels):
        self.changes += [(self.now, name, value) for name, value in levels.items()]
        self.now += then
        return self

    def samples(self):
        """(time, all levels) at each time that has a change, and at the end."""
        levels, rows = {}, {}
        for time, name, value in self.changes:
            levels[name] = value
            rows[time] = dict(levels)
        return [*rows.items(), *([(self.now, levels)] if self.now not in rows else [])]


class Parallel(Bus):
    def __init__(self, width=4, high=1000):
        super().__init__(e=0, rs=0, rw=0, db=0)
        self.width, self.high = width, high

    def pulse(self, rs, db, then=1000):
        return self.set(1000, rs=rs, rw=0, db=db).set(self.high, e=1).set(then, e=0)

    def put(self, rs, byte, then=60 * US):
        if self.width == 4:
            self.pulse(rs, byte >> 4)
        return self.pulse(rs, byte & (1 << self.width) - 1, then)

    def start(self):
        self.now += 41 * MS
        for code, gap in ((0x30, 5 * MS), (0x30, 200 * US), (0x30, 200 * US), (0x20, 200 * US)):
            self.pulse(0, code >> 4 if self.width == 4 else 0x30, gap)
        return self.put(0, 0x28 if self.width == 4 else 0x38).put(0, 0x0C).put(0, 1, 3 * MS)

    def text(self, text):
        for byte in text.encode("latin-1"):
            self.put(1, byte)
        return self


def hello(width=4, high=1000):
    return Parallel(width, high).start().text("Hello")


def wires(bus, names=None):
    """The same with one signal for each data bit: D4..D7 or D0..D7."""
    names = names or [f"D{bit}" for bit in range(8 - bus.width, 8)]
    split = Bus()
    for time, name, value in bus.changes:
        bits = [(wire, value >> bit & 1) for bit, wire in enumerate(names)]
        split.changes += [(time, *change) for change in (bits if name == "db" else [(name, value)])]
    split.now = bus.now
    return split


def vcd(bus, names=None, ids=None, extra="", timescale="1ns", scale=1):
    """`names` gives a signal its declaration, such as "lcd_db [7:4]"; None leaves it out."""
    signals = list(dict.fromkeys(name for _, name, _ in bus.changes))
    names = {name: (names or {}).get(name, name) for name in signals}
    ids = dict(zip(signals, ids or [chr(33 + i) for i in range(len(signals))], strict=False))
    lines = [f"$timescale {timescale} $end", "$scope module tb $end"]
    for name in filter(names.get, signals):
        width = bus.width if name.startswith("db") else 1
        lines.append(f"$var wire {width} {ids[name]} {names[name]} $end")
    lines += [extra, "$upscope $end", "$enddefinitions $end"]
    last = None
    for time, name, value in bus.changes:
        lines += [f"#{int(time * scale)}"] * (time != last)
        last = time
        bits = value if isinstance(value, str) else f"{value:b}"
        if names[name]:
            lines.append(f"b{bits} {ids[name]}" if name.startswith("db") else bits + ids[name])
    return "\n".join([*lines, f"#{int(bus.now * scale)}", ""])


def csv(bus, time="Time [s]", separator=",", shift=0):
    rows = bus.samples()
    lines = [[time, *rows[0][1]]]
    lines += [[f"{(t + shift) / 1e9:.9f}", *map(str, levels.values())] for t, levels in rows]
    return "".join(separator.join(line) + "\n" for line in lines)


def sigrok(path, bus, period=1000, unit=1, parts=2):
    rows, data = bus.samples(), bytearray()
    first = 8 * (unit - 1)
    for (_, levels), (until, _) in zip(rows, rows[1:], strict=False):
        sample = sum(value << first + bit for bit, value in enumerate(levels.values()))
        data += sample.to_bytes(unit, "little") * (until // period - len(data) // unit)
    probes = "".join(f"probe{first + i + 1}={name}\n" for i, name in enumerate(rows[0][1]))
    size = len(data) // parts + 1
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("version", "2")
        archive.writestr(
            "metadata",
            f"[device 1]\ncapturefile=logic-1\ntotal probes={8 * unit}\n"
            f"samplerate={1_000_000 // period} kHz\n{probes}unitsize={unit}\n",
        )
        for part in range(parts):
            archive.writestr(f"logic-1-{part + 1}", bytes(data[part * size : (part + 1) * size]))
    return path


class I2c(Bus):
    """100 kHz. With `acknowledged`, the target's answer is on SDA too."""

    def __init__(self, acknowledged=True):
        super().__init__(scl=1, sda=1)
        self.ack, self.now = int(not acknowledged), 41 * MS

    def send(self, address, *data, then=10 * US, read=False):
        self.set(5 * US, sda=0)
        for place, byte in enumerate((address << 1 | read, *data)):
            ack = 1 if read and place == len(data) else self.ack
            for level in (*(byte >> bit & 1 for bit in range(7, -1, -1)), ack):
                self.set(500, scl=0).set(4500, sda=level).set(5 * US, scl=1)
        return self.set(500, scl=0).set(4500, sda=0).set(5 * US, scl=1).set(then, sda=1)

    def nibble(self, rs, nibble, then=10 * US, hurry=False):
        byte = nibble << 4 | 8 | rs
        return self.send(0x27, *[byte] * (not hurry), byte | 4, byte, then=then)


class Spi(Bus):
    def __init__(self):
        super().__init__(csb=1, scl=1, si=0, rs=0)
        self.now = 41 * MS

    def send(self, rs, *data, then=40 * US):
        self.set(1000, csb=0, rs=rs)
        for byte in data:
            for bit in range(7, -1, -1):
                self.set(2000, scl=0, si=byte >> bit & 1).set(2000, scl=1)
        return self.set(then, csb=1)


def st7032_hello(bus):
    def send(rs, data, then):
        bus.send(*((rs,) if isinstance(bus, Spi) else (0x3E, rs << 6)), *data, then=then)

    send(0, b"\x39\x14\x78\x56\x6a", 201 * MS)
    send(0, b"\x38\x0c\x01", 2 * MS)
    send(1, b"Hello", MS)
    return bus


def backpack_hello(bus, hurry=False):
    for nibble in (3, 3, 3, 2, 2, 8, 0, 12, 0, 1):
        bus.nibble(0, nibble, 5 * MS)
    for byte in b"Hello":
        bus.nibble(1, byte >> 4, hurry=hurry).nibble(1, byte & 15)
    return bus
