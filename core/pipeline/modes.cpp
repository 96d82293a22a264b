#include "core/pipeline/modes.h"

#include "core/numerals/numeral_reader.h"
#include "core/pipeline/auto_mode.h"
#include "core/pipeline/crop_modes.h"
#include "core/pipeline/page_modes.h"

// Marks a string for Qt's lupdate without depending on Qt.
#define QT_TRANSLATE_NOOP(context, text) text

namespace midashi {
namespace {

using Input = ModeTraits::Input;
using NetworkUse = ModeTraits::NetworkUse;

constexpr std::array Modes = {ModeTraits{.mode = Mode::Auto,
                                         .name = "auto",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Automatic"),
                                         .read = readCropOrPage,
                                         .input = Input::Either,
                                         .needs = {.networks = NetworkUse::IfInstalled}},
                              ModeTraits{.mode = Mode::Headline,
                                         .name = "headline",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Headline"),
                                         .read = readHeadlineCrop,
                                         .hasTrace = true,
                                         .needs = {.networks = NetworkUse::Never}},
                              ModeTraits{.mode = Mode::Text,
                                         .name = "text",
                                         .title = QT_TRANSLATE_NOOP("Mode", "All text"),
                                         .read = readPageText,
                                         .input = Input::Page},
                              ModeTraits{.mode = Mode::Page,
                                         .name = "page",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Headlines of a page"),
                                         .read = readPageHeadlines,
                                         .input = Input::Page,
                                         .onlyHeadlines = true},
                              ModeTraits{.mode = Mode::Table,
                                         .name = "table",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Table"),
                                         .read = readPageAsTable,
                                         .input = Input::Page,
                                         .role = TextRole::Other},
                              ModeTraits{.mode = Mode::Handwriting,
                                         .name = "handwriting",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Handwriting"),
                                         .read = readHandwritingCrop,
                                         .role = TextRole::Body,
                                         .hasTrace = true,
                                         .needs = {.handwriting = true}},
                              ModeTraits{.mode = Mode::Numerals,
                                         .name = "numerals",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Numerals"),
                                         .read = readNumeralsCrop,
                                         .role = TextRole::Other,
                                         .reject = UsualNumeralReject,
                                         .hasTrace = true,
                                         .learns = false,
                                         .needs = {.language = false, .builtInDictionary = false}},
                              ModeTraits{.mode = Mode::Letters,
                                         .name = "letters",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Letters"),
                                         .read = readLettersCrop,
                                         .learns = false,
                                         .needs = {.networks = NetworkUse::Never}},
                              // These two are read by the network, which only the user's own patterns overrule.
                              ModeTraits{.mode = Mode::Title,
                                         .name = "title",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Title page"),
                                         .read = readPageAsTitlePage,
                                         .input = Input::Page,
                                         .role = TextRole::Other,
                                         .hasFields = true,
                                         .needs = {.builtInDictionary = false, .titleLayouts = true}},
                              ModeTraits{.mode = Mode::Form,
                                         .name = "form",
                                         .title = QT_TRANSLATE_NOOP("Mode", "Form"),
                                         .read = readPageAsForm,
                                         .input = Input::Page,
                                         .role = TextRole::Other,
                                         .hasFields = true,
                                         .learns = false,
                                         .needs = {.handwriting = true, .builtInDictionary = false, .forms = true}}};

} // namespace

std::span<const ModeTraits> allModes()
{
    return Modes;
}

const ModeTraits& traitsOf(Mode mode)
{
    const auto* const found = std::ranges::find(Modes, mode, &ModeTraits::mode);
    if (found == Modes.end())
        throw std::invalid_argument("no such mode");
    return *found;
}

} // namespace midashi
