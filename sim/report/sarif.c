/* SARIF 2.1.0 (OASIS), as GitHub's code scanning takes it: each result has a file and a line. */
#include "sim/base/escape.h"
#include "sim/os/files.h"
#include "sim/report/excerpt.h"
#include "sim/report/expectations.h"
#include "sim/report/faults.h"
#include "sim/report/report.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SCHEMA                                                                                     \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

/* What else can keep a run from passing. They follow the model's rules in the table. */
enum { RESULT_EXPECT = RULE_COUNT, RESULT_INPUT, RESULT_KINDS };
static const struct rule other_rules[] = {
    {"expect", LCDSIM_ERROR,
     .when = "A row does not show the text that --expect or a script gives.",
     "Look at the findings first, and at the screens with --screens."},
    {"input", LCDSIM_ERROR, .when = "lcdsim could not reach a verdict.",
     "The message says what is missing or cannot be read."},
};

static const struct rule *rule_at(int index)
{
    return index < RULE_COUNT ? &rules[index] : &other_rules[index - RULE_COUNT];
}

/* Section 3.11.5: a brace is doubled, since it would begin a placeholder. */
static json_t *message(const char *raw)
{
    struct buffer text = {0};
    for (const char *c = raw; *c; c++)
        buffer_add(&text, *c == '{' || *c == '}' ? "%1$c%1$c" : "%1$c", *c);
    char *valid = textf("%s", buffer_text(&text));
    repair_utf8(valid);
    return json_pack("{ss}", "text", valid);
}

/* As seen from the working folder, which in CI is the root of the repository. */
static const char *relative_path(const char *path)
{
    char here[PATH_SIZE];
    char folder[PATH_SIZE];
    if (!getcwd(here, sizeof here) || !realpath(path_folder(path), folder))
        return path + strspn(path, "/");
    const char *from = textf("%s/", strcmp(here, "/") == 0 ? "" : here);
    const char *to = textf("%s/%s", strcmp(folder, "/") == 0 ? "" : folder, path_name(path));
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        shared = from[i] == '/' ? i + 1 : shared;
    struct buffer relative = {0};
    for (const char *c = from + shared; *c; c++)
        buffer_add(&relative, "%s", *c == '/' ? "../" : "");
    buffer_add(&relative, "%s", to + shared);
    return *buffer_text(&relative) ? relative.text : ".";
}

static const char *uri_of(const char *path)
{
    struct buffer uri = {0};
    for (const unsigned char *c = (const unsigned char *)relative_path(path); *c; c++)
        buffer_add(&uri, (*c < 0x80 && isalnum(*c)) || strchr("/-._~", *c) ? "%c" : "%%%02X", *c);
    return buffer_text(&uri);
}

/* Our columns count bytes, and SARIF's count characters. */
static json_int_t column_at(const char *line, size_t offset)
{
    json_int_t column = 1;
    for (size_t at = 0; at < offset; column++)
        at += MAX(printable_length(line + at), 1);
    return column;
}

static json_t *location(struct place place)
{
    struct excerpt e = excerpt_at(place);
    json_t *region = json_pack("{sI}", "startLine", (json_int_t)MAX(place.line, 1));
    if (e.line && place.column) {
        json_object_set_new(region, "startColumn", json_integer(column_at(e.line, e.from)));
        if (e.to > e.from)
            json_object_set_new(region, "endColumn", json_integer(column_at(e.line, e.to)));
    }
    return json_pack("{s{s{ss} so}}", "physicalLocation", "artifactLocation", "uri",
                     uri_of(place.file), "region", region);
}

static json_t *result(int rule, const char *text, const marks *source, const char *input)
{
    json_t *locations = json_array();
    json_t *related = json_array();
    EACH (mark, *source) {
        if (!mark->place.file)
            continue;
        json_t *at = location(mark->place);
        if (mark->label)
            json_object_set_new(at, "message", message(mark->label));
        if (json_array_size(locations))
            json_object_set_new(at, "id", json_integer(mark - source->items));
        json_array_append_new(json_array_size(locations) ? related : locations, at);
    }
    if (!json_array_size(locations))
        json_array_append_new(locations, location((struct place){.file = input}));
    return json_pack("{ss si ss so so so}", "ruleId", rule_at(rule)->name, "ruleIndex", rule,
                     "level", severity_name(rule_at(rule)->severity), "message", message(text),
                     "locations", locations, "relatedLocations", related);
}

static json_t *fault_result(const struct session *s, const struct fault *fault, const char *lead,
                            const char *input)
{
    const struct finding *f = fault->finding;
    marks source = finding_marks(f);
    const char *text = textf("%s%s %s", lead, finding_message(f, s->terms), fault_when(fault));
    json_t *r = result((int)f->rule, text, &source, input);
    json_object_set_new(r, "occurrenceCount", json_integer(fault->occurrences));
    json_object_set_new(r, "properties", json_pack("{ss}", "effect", finding_effect(f)));
    if (model_settings(s->lcd)->waived[f->rule]) {
        json_object_set_new(r, "level", json_string("note"));
        json_object_set_new(r, "suppressions",
                            json_pack("[{ss ss}]", "kind", "external", "justification", "--waive"));
    }
    return r;
}

static void add_results(json_t *results, const struct session *s, const char *lead,
                        const char *input)
{
    faults all = faults_of(s);
    EACH (fault, all)
        json_array_append_new(results, fault_result(s, fault, lead, input));
    for (int row = 1; row <= MAX_ROWS; row++) {
        char shown[LCDSIM_TEXT_SIZE];
        if (!session_row_differs(s, row, shown))
            continue;
        const char *text =
            textf("%sRow %d shows \"%s\", not \"%s\".", lead, row, shown, s->expected[row - 1]);
        json_array_append_new(results, result(RESULT_EXPECT, text, &(marks){0}, input));
    }
    EACH (e, s->expectations) {
        marks source = {&(struct mark){e->place, NULL}, is_file(e->place.file), 0};
        if (e->outcome == EXPECT_FAILED)
            json_array_append_new(
                results,
                result(RESULT_EXPECT, textf("%s%s", lead, expectation_message(e)), &source, input));
    }
}

static json_t *driver(void)
{
    json_t *table = json_array();
    for (int i = 0; i < RESULT_KINDS; i++) {
        const struct rule *r = rule_at(i);
        json_array_append_new(table,
                              json_pack("{ss so so so s{ss}}", "id", r->name, "shortDescription",
                                        message(r->when), "fullDescription", message(r->when),
                                        "help", message(r->fix), "defaultConfiguration", "level",
                                        severity_name(r->severity)));
    }
    return json_pack("{ss ss so}", "name", "lcdsim", "version", LCDSIM_VERSION, "rules", table);
}

static bool dump(FILE *out, json_t *results, bool has_verdict)
{
    json_t *root =
        json_pack("{ss ss s[{s{so} s[{sb}] ss so}]}", "$schema", SCHEMA, "version", "2.1.0", "runs",
                  "tool", "driver", driver(), "invocations", "executionSuccessful", has_verdict,
                  "columnKind", "unicodeCodePoints", "results", results);
    bool built = root;
    if (built)
        json_dumpf(root, out, JSON_INDENT(1));
    json_decref(root);
    fputc('\n', out);
    return built;
}

bool report_sarif(FILE *out, struct session *const *sessions, size_t count, const char *input)
{
    json_t *results = json_array();
    for (size_t i = 0; i < count; i++)
        if (!sessions[i]->is_for_information)
            add_results(results, sessions[i],
                        count > 1 ? textf("On the %s: ", report_title(sessions[i]->lcd).s) : "",
                        input);
    return dump(out, results, true);
}

bool report_sarif_error(FILE *out, const struct diagnostic *error, const char *input)
{
    marks source = {0};
    EACH (place, error->places)
        PUSH(source, (struct mark){*place, NULL});
    return dump(out, json_pack("[o]", result(RESULT_INPUT, diagnostic_text(error), &source, input)),
                false);
}
