#pragma once

// The names of the core's enumeration values in files and on the command line.

#include "core/dictionary/pattern.h"
#include "core/document/form.h"
#include "core/project/project.h"

#include <map>

namespace midashi {

template <class Enum>
using Names = std::map<std::string, Enum>;

inline const Names<Direction>& namesOf(Direction /*tag*/)
{
    static const Names<Direction> names = {
        {"horizontal", Direction::Horizontal}, {"vertical", Direction::Vertical}, {"rtl", Direction::RightToLeft}};
    return names;
}

inline const Names<Engine>& namesOf(Engine /*tag*/)
{
    static const Names<Engine> names = {{"auto", Engine::Auto}, {"csm", Engine::Csm}, {"paper", Engine::Paper}};
    return names;
}

inline const Names<Mode>& namesOf(Mode /*tag*/)
{
    static const Names<Mode> names = [] {
        Names<Mode> all;
        for (const ModeTraits& traits : allModes())
            all[traits.name] = traits.mode;
        return all;
    }();
    return names;
}

inline const Names<TextRole>& namesOf(TextRole /*tag*/)
{
    static const Names<TextRole> names = {{"headline", TextRole::Headline},
                                          {"body", TextRole::Body},
                                          {"caption", TextRole::Caption},
                                          {"ruby", TextRole::Ruby},
                                          {"other", TextRole::Other}};
    return names;
}

inline const Names<BlockKind>& namesOf(BlockKind /*tag*/)
{
    static const Names<BlockKind> names = {{"heading", BlockKind::Heading},
                                           {"paragraph", BlockKind::Paragraph},
                                           {"caption", BlockKind::Caption},
                                           {"ruby", BlockKind::Ruby},
                                           {"table", BlockKind::Table},
                                           {"picture", BlockKind::Picture},
                                           {"running-head", BlockKind::RunningHead},
                                           {"page-number", BlockKind::PageNumber},
                                           {"byline", BlockKind::Byline},
                                           {"note", BlockKind::Note},
                                           {"other", BlockKind::Other}};
    return names;
}

inline const Names<Decoding>& namesOf(Decoding /*tag*/)
{
    static const Names<Decoding> names = {{"current", Decoding::Current},
                                          {"first-release", Decoding::FirstRelease},
                                          {"second-release", Decoding::SecondRelease}};
    return names;
}

inline const Names<Rotation>& namesOf(Rotation /*tag*/)
{
    static const Names<Rotation> names = {
        {"0", Rotation::None}, {"90", Rotation::Quarter}, {"180", Rotation::Half}, {"270", Rotation::ThreeQuarters}};
    return names;
}

inline const Names<Usage>& namesOf(Usage /*tag*/)
{
    static const Names<Usage> names = {
        {"both", Usage::Both}, {"horizontal", Usage::Horizontal}, {"vertical", Usage::Vertical}};
    return names;
}

inline const Names<Origin>& namesOf(Origin /*tag*/)
{
    static const Names<Origin> names = {{"font", Origin::Font}, {"crop", Origin::Crop}, {"learned", Origin::Learned}};
    return names;
}

inline const Names<FieldKind>& namesOf(FieldKind /*tag*/)
{
    static const Names<FieldKind> names = {{"text", FieldKind::Text},   {"name", FieldKind::Name},
                                           {"kana", FieldKind::Kana},   {"address", FieldKind::Address},
                                           {"latin", FieldKind::Latin}, {"numerals", FieldKind::Numerals},
                                           {"date", FieldKind::Date},   {"choice", FieldKind::Choice}};
    return names;
}

template <class Enum>
const std::string& nameOf(Enum value)
{
    return std::ranges::find(namesOf(value), value, &Names<Enum>::value_type::second)->first;
}

template <class Enum>
std::optional<Enum> named(const std::string& name)
{
    const auto found = namesOf(Enum{}).find(name);
    return found == namesOf(Enum{}).end() ? std::nullopt : std::optional(found->second);
}

} // namespace midashi
