#pragma once

#include <QWidget>

namespace midashi::widgets {

/// The names of fields or roles, in the margin beside the lines that belong to them.
class FieldGutter : public QWidget {
public:
    struct Row {
        QString name;
        /// The top of the line's first row of text.
        int top = 0;
        int height = 0;
    };

    explicit FieldGutter(std::function<QList<Row>()> rows, QWidget* parent) : QWidget(parent), m_rows(std::move(rows))
    {
    }

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    std::function<QList<Row>()> m_rows;
};

} // namespace midashi::widgets
