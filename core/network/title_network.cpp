#include "core/network/title_network.h"

#include <sstream>

namespace midashi {

TitleNetwork::TitleNetwork(ModelFile& file) : GraphNetwork(file, "titles")
{
    std::istringstream groups(file.labels());
    for (std::string group; std::getline(groups, group);) {
        m_cues.emplace_back();
        std::istringstream words(group);
        for (std::string word; std::getline(words, word, '|');)
            m_cues.back().push_back(word);
    }
}

} // namespace midashi
