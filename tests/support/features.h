#pragma once

#include "core/network/graph_network.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace midashi::test {

/// The inputs of a graph network's features, and the features that its recipe computes from them.
class FeatureFixture {
public:
    explicit FeatureFixture(const char* name)
        : m_json(QJsonDocument::fromJson(QByteArray::fromStdString(readFile(fixture(name)))).object())
    {
    }

    cv::Mat1f matrix(const char* key) const
    {
        const QJsonArray rows = m_json[key].toArray();
        cv::Mat1f values;
        for (const auto row : rows)
            for (const auto value : row.toArray())
                values.push_back(static_cast<float>(value.toDouble()));
        return values.reshape(1, static_cast<int>(rows.size()));
    }

    std::vector<std::string> texts() const
    {
        std::vector<std::string> all;
        for (const auto text : m_json["texts"].toArray())
            all.push_back(text.toString().toStdString());
        return all;
    }

    cv::Rect2f box(int index) const
    {
        const cv::Mat1f edges = matrix("boxes").row(index);
        return {cv::Point2f(edges(0), edges(1)), cv::Point2f(edges(2), edges(3))};
    }

    void verify(const FeatureGraph& graph) const
    {
        QCOMPARE(static_cast<int>(graph.pairs.size()), m_json["pairs"].toInt());
        QVERIFY(cv::norm(graph.nodes, matrix("node features"), cv::NORM_INF) < 2e-3);
        const cv::Mat1f expected = matrix("first pair features");
        QVERIFY(cv::norm(graph.pairFeatures.rowRange(0, expected.rows), expected, cv::NORM_INF) < 2e-3);
    }

private:
    QJsonObject m_json;
};

} // namespace midashi::test
