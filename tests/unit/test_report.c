/* Findings with places, in each of the reports. */
#include "sim/os/files.h"
#include "sim/report/excerpt.h"
#include "sim/report/faults.h"
#include "sim/report/report.h"
#include "tests/unit/scratch.h"
#include "tests/unit/unit.h"

#include <jansson.h>
#include <stdlib.h>

static char *written;
static size_t written_length;

static FILE *capture(void)
{
    return open_memstream(&written, &written_length);
}

static const char *captured(FILE *out)
{
    fclose(out);
    const char *text = textf("%s", written);
    free(written);
    return text;
}

static const char *excerpt_of(struct place place)
{
    marks source = {0};
    PUSH(source, (struct mark){place, "here"});
    FILE *out = capture();
    print_excerpts(out, &source, "");
    return captured(out);
}

static const char *excerpt_in(const char *text, unsigned line, unsigned column, unsigned end)
{
    return excerpt_of((struct place){scratch_file("a.v", text), line, column, line, end});
}

TEST(carets_stand_under_their_text)
{
    assert_string_equal(excerpt_in("x\r\n\ta\t<= 10;\r\n", 2, 7, 9),
                        "    2 |     a   <= 10;\n"
                        "      |            ^~ here\n");
    assert_string_equal(excerpt_in("/*液é*/ a = 1;", 1, 11, 16), "    1 | /*液é*/ a = 1;\n"
                                                                 "      |         ^~~~~ here\n");
    assert_string_equal(excerpt_in("  wait = 1;  \n", 1, 0, 0), "    1 |   wait = 1;\n"
                                                                "      |   ^~~~~~~~~ here\n");
    assert_string_equal(excerpt_in("a = limit;", 1, 5, 0), "    1 | a = limit;\n"
                                                           "      |     ^~~~~ here\n");
    assert_string_equal(excerpt_in("a;", 1, 90, 99), "    1 | a;\n"
                                                     "      |   ^ here\n");
}

TEST(an_excerpt_has_no_control_character_or_foreign_byte)
{
    /* Escape, Latin-1, U+009B, and the override of the writing direction. */
    const char *text = textf("\x1B\xE9\xC2\x9B\xE2\x80%c a", 0xAE);
    assert_string_equal(excerpt_in(text, 1, 9, 10), "    1 | ����� a\n"
                                                    "      |       ^ here\n");
}

TEST(an_excerpt_is_taken_from_utf16)
{
    const char *path = scratch_file("a.v", "");
    assert_true(file_write(path, "\xFF\xFE;\0\r\0\n\0x\0=\0y\0", 14, NULL));
    assert_string_equal(excerpt_of((struct place){path, 2, 3, 2, 4}), "    2 | x=y\n"
                                                                      "      |   ^ here\n");
}

TEST(a_long_line_is_cut_around_the_caret)
{
    const char *shown = excerpt_in(textf("%05000d+%05000d", 0, 0), 1, 5001, 5002);
    const char *second = strchr(shown, '\n') + 1;
    assert_in_range(second - shown, 60, 120);
    assert_int_equal(strchr(shown, '+') - shown, strchr(second, '^') - second);
}

TEST(a_place_that_cannot_be_read_is_still_named)
{
    assert_mentions(excerpt_in("a\n", 7, 2, 3), "a.v:7:2: here");
    assert_mentions(excerpt_of((struct place){"gone\x1B.v", .line = 3}), "gone\\x1B.v:3: here");
}

static void add_finding(struct session *s, int64_t count, const struct explanation *explanation)
{
    struct finding *f = &s->findings[s->finding_count++];
    *f = (struct finding){RULE_E_WIDTH, US(s->finding_count), count, .explanation = explanation};
    text_set(f->cause, "Pulse %zu is short.", s->finding_count);
    text_set(f->help, "The rule's help.");
}

/* Two messages at one place, one that has none, and one at another place. */
static struct session *explained_session(void)
{
    const char *top = scratch_file("my top.v", "/*é*/ e <= t < 10;\nrs <= 1;\n");
    const char *other = scratch_file("p.vh", "`define N 3\n");
    struct explanation *two = NEW(struct explanation, 2);
    PUSH(two[0].marks, (struct mark){{top, 1, 13, 1, 19}, "ends the pulse"});
    PUSH(two[0].marks, (struct mark){{other, 1, 11, 1, 12}, "sets the step"});
    two[0].help = "Make it 12.";
    PUSH(two[0].notes, "A note.");
    PUSH(two[1].marks, (struct mark){{top, 2, 1, 2, 8}, "sets RS"});

    char error[LCDSIM_TEXT_SIZE];
    struct settings settings = settings_default();
    struct session *s = session_new(&settings, error);
    add_finding(s, 1, NULL);
    add_finding(s, 2, &two[0]);
    add_finding(s, 4, &two[1]);
    add_finding(s, 8, &two[0]);
    return s;
}

TEST(findings_at_one_place_are_one_fault)
{
    struct session *s = explained_session();
    FILE *out = capture();
    report_terminal(out, s);
    const char *text = captured(out);
    session_free(s);
    assert_mentions(text, textf("\n%1$s/my top.v:1:13: error: Pulse 2 is short [e-width]\n"
                                "    1 | /*é*/ e <= t < 10;\n"
                                "      |            ^~~~~~ ends the pulse\n"
                                "   %1$s/p.vh:1:11:\n"
                                "    1 | `define N 3\n"
                                "      |           ^ sets the step\n"
                                "   help: Make it 12.\n"
                                "   note: A note.\n"
                                "   note: First at 0.001 ms; 11 times.\n\n"
                                "%1$s/my top.v:2:1: error: Pulse 3 is short [e-width]\n",
                                scratch_folder()));
    assert_mentions(text, ": 2 errors, 0 warnings");
}

TEST(json_and_junit_give_the_source)
{
    struct session *s = explained_session();
    FILE *out = capture();
    assert_true(report_json(out, &s, 1, LCDSIM_FAIL, &(struct choices){0}));
    json_t *root = json_loads(captured(out), 0, NULL);
    json_t *finding = json_array_get(json_object_get(root, "findings"), 1);
    json_t *wanted = json_pack("{ss si si ss}", "file", path_join(scratch_folder(), "p.vh"), "line",
                               1, "column", 11, "text", "`define N 3");
    assert_true(json_equal(json_array_get(json_object_get(finding, "source"), 1), wanted));
    assert_mentions(json_string_value(json_object_get(finding, "message")),
                    "p.vh:1: sets the step. Make it 12. A note.");
    json_decref(wanted);
    json_decref(root);

    out = capture();
    report_junit(out, &s, 1);
    const char *xml = captured(out);
    session_free(s);
    assert_mentions(xml, "my top.v\" line=\"1\">");
    assert_mentions(xml, "my top.v:2:1: rs &#60;= 1;");
}

TEST(sarif_counts_columns_in_characters)
{
    struct session *s = explained_session();
    FILE *out = capture();
    assert_true(report_sarif(out, &s, 1, "unused"));
    session_free(s);
    json_t *root = json_loads(captured(out), 0, NULL);
    const char *uri = "";
    const char *related = "";
    int from = 0;
    int to = 0;
    assert_int_equal(json_unpack(root, "{s[{s[{s[{s{s{ss} s{si si}}}] s[{s{ss}}]}]}]}", "runs",
                                 "results", "locations", "physicalLocation", "artifactLocation",
                                 "uri", &uri, "region", "startColumn", &from, "endColumn", &to,
                                 "relatedLocations", "message", "text", &related),
                     0);
    assert_true(*uri != '/' && ends_with(uri, "/my%20top.v"));
    assert_true(from == 12 && to == 18);
    assert_string_equal(related, "sets the step");
    json_decref(root);
}
