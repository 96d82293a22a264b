#pragma once

#include "core/document/form.h"
#include "core/language/word_list.h"

#include <memory>
#include <optional>

namespace midashi {

/// A word that is printed on forms.
struct Term {
    enum class Use : std::uint8_t { Label, Unit, Choice };

    std::u32string text;
    Use use = Use::Label;
    /// Of the field that a label heads, or that a unit stands in.
    std::optional<FieldKind> kind;
    /// The characters that the field may hold; if empty, those of its kind.
    std::u32string characters;
    /// What the field is matched against, if anything.
    std::shared_ptr<const WordList> words;
    /// Whether it stands for every label of its kind that has no term of its own.
    bool typical = false;
};

/// What labels mean. Case and spaces never matter. Of two terms that fit alike, the earlier wins.
class Vocabulary {
public:
    explicit Vocabulary(std::vector<Term> terms = {});

    bool has(std::u32string_view text, Term::Use use) const;
    /// The label that says most about this text: the whole of it, else its longest ending, else its longest part.
    const Term* meaningOf(std::u32string_view text) const;
    /// The term whose characters and words a field gets if its own labels are of another kind; null if none.
    const Term* typicalOf(FieldKind kind) const;
    /// The longest unit that the text begins with.
    const Term* unitAt(std::u32string_view text) const;
    /// All labels, for word matching.
    const WordList& labels() const { return m_labels; }

private:
    std::vector<Term> m_terms;
    WordList m_labels;
};

/// Whether a field of this kind can hold the character.
bool belongsIn(FieldKind kind, char32_t character);

} // namespace midashi
