#include "core/reading/knowledge.h"

namespace midashi {

Knowledge forHandwriting(Knowledge knowledge)
{
    if (knowledge.networks)
        knowledge.networks = {knowledge.networks, &knowledge.networks->hands()};
    return knowledge;
}

std::shared_ptr<const WordList> wordsOf(const Library& library)
{
    std::string lines;
    for (const Library::Volume& volume : library.volumes())
        for (const std::string& word : volume->dictionary().words())
            lines += word + '\n';
    return lines.empty() ? nullptr : std::make_shared<WordList>(std::move(lines));
}

} // namespace midashi
