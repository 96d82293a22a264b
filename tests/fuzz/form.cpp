#include "core/forms/form_file.h"
#include "tests/fuzz/fuzzing.h"

using namespace midashi;

void readBytes(std::string_view bytes)
{
    const Form form = decodeForm(test::resealed(bytes, "MIDAFORM"), "fuzzed.mform");
    test::require(form.fieldNames().size() == form.fields().size());
    // Reading cuts these boxes out of the blank, which throws if one lies outside.
    for (const Frame& frame : form.frames) {
        test::require(!form.blank(frame.box).empty());
        for (const Printed& printed : frame.printed)
            test::require(!form.blank(printed.box).empty());
    }
    test::require(decodeForm(encodeForm(form), "again.mform").frames == form.frames);
}
