#pragma once

#include <map>
#include <numeric>
#include <utility>
#include <vector>

namespace midashi {

/// Disjoint sets, with the sum of the scores between the members of each two.
class ScoredGroups {
public:
    explicit ScoredGroups(std::size_t count) : m_parents(count), m_scores(count)
    {
        std::iota(m_parents.begin(), m_parents.end(), 0);
    }

    /// Only before any are joined.
    void addScore(std::size_t first, std::size_t second, float score)
    {
        m_scores[first][second] += score;
        m_scores[second][first] += score;
    }

    std::size_t of(std::size_t member)
    {
        while (m_parents[member] != member)
            member = m_parents[member] = m_parents[m_parents[member]];
        return member;
    }

    /// The two must be in different sets.
    void join(std::size_t first, std::size_t second)
    {
        std::size_t kept = of(first);
        std::size_t lost = of(second);
        if (m_scores[kept].size() < m_scores[lost].size())
            std::swap(kept, lost);
        m_parents[lost] = kept;
        for (const auto& [other, score] : std::exchange(m_scores[lost], {})) {
            m_scores[other].erase(lost);
            if (other != kept)
                m_scores[other][kept] = m_scores[kept][other] += score;
        }
    }

    /// Joins their sets if the scores between those add up to more than 0.
    void joinIfAlike(std::size_t first, std::size_t second)
    {
        if (of(first) != of(second) && m_scores[of(first)][of(second)] > 0)
            join(first, second);
    }

private:
    std::vector<std::size_t> m_parents;
    std::vector<std::map<std::size_t, float>> m_scores;
};

} // namespace midashi
