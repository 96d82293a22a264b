#include "core/recognition/common/vocabulary.h"

#include "core/support/unicode.h"

#include <algorithm>

namespace midashi {
namespace {

bool isIn(std::u32string_view set, char32_t character)
{
    return set.find(character) != std::u32string_view::npos;
}

} // namespace

Vocabulary::Vocabulary(std::vector<Term> terms) : m_terms(std::move(terms))
{
    std::string labels;
    for (Term& term : m_terms) {
        term.text = folded(term.text);
        if (term.use == Term::Use::Label)
            labels.append(toUtf8(term.text)).append("\n");
    }
    std::erase_if(m_terms, [](const Term& term) { return term.text.empty(); });
    m_labels = WordList(labels);
}

bool Vocabulary::has(std::u32string_view text, Term::Use use) const
{
    const std::u32string wanted = folded(text);
    return std::ranges::any_of(m_terms, [&](const Term& term) { return term.use == use && term.text == wanted; });
}

const Term* Vocabulary::meaningOf(std::u32string_view text) const
{
    constexpr std::size_t EndingBonus = 100;
    const std::u32string wanted = folded(text);
    const Term* best = nullptr;
    std::size_t bestFit = 0;
    for (const Term& term : m_terms) {
        // A short Latin word, such as "no", turns up inside too many others.
        const bool telling = term.text.size() > (isAscii(term.text.front()) ? 3 : 1);
        const bool ends =
            wanted.ends_with(term.text) && (telling || wanted == term.text || !isAscii(term.text.front()));
        const bool within = telling && wanted.find(term.text) != std::u32string::npos;
        const std::size_t fit = ends ? EndingBonus + term.text.size() : within ? term.text.size() : 0;
        if (term.use == Term::Use::Label && fit > bestFit) {
            bestFit = fit;
            best = &term;
        }
    }
    return best;
}

const Term* Vocabulary::typicalOf(FieldKind kind) const
{
    const auto found =
        std::ranges::find_if(m_terms, [kind](const Term& term) { return term.typical && term.kind == kind; });
    return found == m_terms.end() ? nullptr : &*found;
}

const Term* Vocabulary::unitAt(std::u32string_view text) const
{
    const std::u32string wanted = folded(text);
    const Term* best = nullptr;
    for (const Term& term : m_terms)
        if (term.use == Term::Use::Unit && wanted.starts_with(term.text) &&
            (best == nullptr || term.text.size() > best->text.size()))
            best = &term;
    return best;
}

bool belongsIn(FieldKind kind, char32_t character)
{
    const Script script = scriptOf(character);
    switch (kind) {
    case FieldKind::Name:
        return script <= Script::Katakana || isLatinLetter(character) || isIn(U"ー々・.-'", character);
    case FieldKind::Kana:
        return script == Script::Hiragana || script == Script::Katakana || isIn(U"ー・()", character);
    case FieldKind::Address:
        return script != Script::Other || isIn(U"ー々-・,.#/〒()", character);
    case FieldKind::Latin:
        return isAscii(character);
    case FieldKind::Numerals:
        return script == Script::Digit || isIn(U".,-/()+¥$%:", character);
    case FieldKind::Date:
        return script == Script::Digit || isIn(U".,-/:年月日令和平成昭大正元時分", character);
    case FieldKind::Text:
    case FieldKind::Choice:
        break;
    }
    return true;
}

} // namespace midashi
