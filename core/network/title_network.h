#pragma once

#include "core/network/graph_network.h"

namespace midashi {

/// The title model. Its nodes are the rows of a first page; see core/layout/titles/row_graph.h.
class TitleNetwork : public GraphNetwork {
public:
    static constexpr const char* FileName = "titles.mnet";
    enum Field : std::uint8_t { Other, Title, Authors, Affiliation, Abstract, PageNumber };

    explicit TitleNetwork(ModelFile& file);

    /// It is told for each group whether a row holds one of its words.
    const std::vector<std::vector<std::string>>& cues() const { return m_cues; }

private:
    std::vector<std::vector<std::string>> m_cues;
};

} // namespace midashi
