/* The loops that VHDL's text shows, and the look-alikes that are none. */
#include "sim/project/statements.h"
#include "sim/project/vhdl_loops.h"
#include "tests/unit/scratch.h"
#include "tests/unit/unit.h"

/* The statements stand on line 5. */
static struct project *project_with(const char *statements)
{
    struct project *project = NEW(struct project, 1);
    struct diagnostic error;
    scratch_file(
        "top.vhd",
        textf("entity part is port (a : in integer; b, spare : out integer); end;\n"
              "architecture x of part is begin b <= a; spare <= 0; end;\n"
              "entity top is generic (debug : boolean); port (led, lcd_e, lcd_db : out t); end;\n"
              "architecture x of top is function edge return t is begin end; begin\n"
              "%s\nend;\n",
              statements));
    assert_true(scratch_project_with(project, (struct project_options){.top = "top"}, &error));
    return project;
}

static const char *verdict_on(const char *statements)
{
    strings pins = {0};
    PUSH(pins, "LCD_DB");
    vhdl_loops loops = vhdl_loops_behind(project_with(statements), &pins);
    return !loops.count ? "none" : loops.items[0].is_certain ? "loop" : "doubt";
}

static const char *in_process(const char *body)
{
    return verdict_on(textf(
        "p : process (k) variable n : integer := 0; begin %s lcd_db <= n; end process p;", body));
}

TEST(a_variable_that_steps_with_no_clock_is_a_loop)
{
    static const char *const bodies[] = {
        "n := n + 1;",
        "if k = '1' then N := 1 + n; end if;",
        "n := not n;",
        "n := std_logic_vector(unsigned(n) - 1);",
        "n := (n + 1) mod 16;",
        "n(2) := n(2) + 1;",
        "if r = '1' then n := 0; elsif k = '1' then n := n + 1; end if;",
        "if r = '1' then n := 0; end if; if k = '1' then n := n + 1; end if;",
        "case k is when a => n := 0; when others => n := n + 1; end case;",
        "if n < 9 then n := n + 1; else n := 0; end if;",
        "n := n + 1; if n = 9 then n := 0; end if;",
        "if rising_edge(k) then m := 0; end if; n := n + 1;",
    };
    for (size_t i = 0; i < COUNT(bodies); i++)
        assert_string_equal(textf("%s %s", bodies[i], in_process(bodies[i])),
                            textf("%s loop", bodies[i]));
}

TEST(a_variable_with_a_clock_or_a_fresh_value_is_no_loop)
{
    static const char *const bodies[] = {
        "if rising_edge(k) then n := n + 1; end if;",
        "if r then n := 0; elsif k'event and k = '1' then if a then n := n + 1; end if; end if;",
        "n := 0; for i in 0 to 7 loop if k(i) = '1' then n := n + 1; end if; end loop;",
        "if a then n := 1; else n := 2; end if; n := n + 1;",
        "if a then n := 1; end if; if a then n := n + 1; end if;",
        "for i in 0 to 3 loop n(i) := k(i); end loop; n := n + 1;",
        "clear(n); n := n + 1;",
        "n := n + 1; q <= n; n := 0;",
        "n(1) := n(0) + 1;",
        "n := n'high - 1;",
        "n := r.n + 1;",
        "n := n or k;",
        "if k = '1' then n := k; else n := n; end if;",
        "-- synthesis translate_off\n n := n + 1;\n-- synthesis translate_on\n",
    };
    for (size_t i = 0; i < COUNT(bodies); i++)
        assert_string_equal(textf("%s %s", bodies[i], in_process(bodies[i])),
                            textf("%s none", bodies[i]));
}

TEST(a_loop_that_may_stop_or_be_left_out_is_in_doubt)
{
    assert_string_equal(in_process("if n < 9 then n := n + 1; end if;"), "doubt");
    assert_string_equal(in_process("n := minimum(n + 1, 9);"), "doubt");
    assert_string_equal(in_process("if debug then n := n + 1; end if;"), "doubt");
    assert_string_equal(in_process("if edge(k) then n := n + 1; end if;"), "doubt");
    assert_string_equal(verdict_on("g : if debug generate s <= s + 1; end generate; lcd_db <= s;"),
                        "doubt");
}

TEST(a_signal_is_a_loop_unless_it_waits_for_something)
{
    assert_string_equal(verdict_on("s <= s + 1 when k = '1' else s; lcd_db <= s;"), "loop");
    assert_string_equal(verdict_on("s <= s + 1 when rising_edge(k); lcd_db <= s;"), "none");
    assert_string_equal(verdict_on("s <= not s after 5 ns; lcd_db <= s;"), "none");
    assert_string_equal(
        verdict_on("process begin wait until k = '1'; s <= s + 1; end process; lcd_db <= s;"),
        "none");
}

TEST(a_loop_counts_only_if_it_reaches_the_pins)
{
    assert_string_equal(verdict_on("s <= s + 1; led <= s; lcd_db <= k;"), "none");
    assert_string_equal(verdict_on("s <= s + 1; with s select lcd_db <= a when 0, b when others;"),
                        "loop");
    assert_string_equal(
        verdict_on("s <= s + 1; u : entity work.part(x) port map (s, lcd_db, led);"), "loop");
    assert_string_equal(
        verdict_on("s <= s + 1; u : part port map (spare => lcd_db, a => s, b => led);"), "none");
}

TEST(a_line_is_clocked_if_it_runs_only_on_an_edge)
{
    struct project *project = project_with(
        "process (k) begin\n a <= 1;\n if rising_edge(k) then\n b <= 1;\n end if; end process;\n"
        "process (clk) begin if clk = '1' then\n c <= 1;\n end if; end process;");
    struct place place = {unit_place(project->top).file, .line = 6};
    assert_false(vhdl_is_clocked_at(&project->needed, place));
    place.line = 8;
    assert_true(vhdl_is_clocked_at(&project->needed, place));
    place.line = 11;
    assert_true(vhdl_is_clocked_at(&project->needed, place));
}

TEST(statements_that_break_off_anywhere_end_the_reading)
{
    const char *whole = "g : for i in 0 to 1 generate u : part port map (a => s); end generate; "
                        "process (k) begin case k is when 1 => if a then s <= (s) + 1; else null; "
                        "end if; end case; end process;";
    for (int length = 0; whole[length]; length++)
        if (whole[length] == ' ')
            assert_string_equal(verdict_on(textf("%.*s", length, whole)), "none");
}
