#pragma once

#include "core/dictionary/library.h"
#include "core/document/form.h"
#include "core/language/language.h"
#include "core/network/networks.h"
#include "core/recognition/common/layout_class.h"
#include "core/recognition/common/vocabulary.h"

namespace midashi {

/// What a reading draws on. Cheap to copy and safe to share between threads.
struct Knowledge {
    Library library;
    std::shared_ptr<const Language> language = std::make_shared<Language>();
    std::shared_ptr<const WordList> userWords = std::make_shared<WordList>();
    /// Engine::Auto and numerals need them.
    std::shared_ptr<const Networks> networks;
    /// What title pages are matched against, in order of preference.
    std::vector<std::shared_ptr<const LayoutClass>> layouts;
    /// The registered forms, and what their labels mean.
    std::vector<std::shared_ptr<const Form>> forms;
    std::shared_ptr<const Vocabulary> vocabulary;
    /// Those of the dictionaries; see wordsOf().
    std::shared_ptr<const WordList> learnedWords;
    /// One of `networks`; null for their default.
    const LineModel* chosenLineModel = nullptr;

    /// What finds and reads lines. Needs the networks.
    const LineModel& lineModel() const
    {
        return chosenLineModel != nullptr ? *chosenLineModel : networks->defaultLineModel();
    }
};

/// The same for reading another kind of writing. Throws FileError if its model cannot be loaded.
template <class Model>
Knowledge withLineModel(Knowledge knowledge)
{
    if (knowledge.networks)
        knowledge.chosenLineModel = &knowledge.networks->get<Model>();
    return knowledge;
}

/// The words that the dictionaries have learned; null if there are none.
std::shared_ptr<const WordList> wordsOf(const Library& library);

} // namespace midashi
