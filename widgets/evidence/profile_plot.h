#pragma once

#include "core/recognition/common/trace.h"
#include "widgets/evidence/aligned_plot.h"

namespace midashi::widgets {

/// p(y) of one position of the observation window, with the black-pixel projection and the text-line regions.
class ProfilePlot : public AlignedPlot {
    Q_OBJECT

public:
    explicit ProfilePlot(const ImageView& view, QWidget* parent = nullptr);

    /// `start` is the image coordinate of the trace's first row.
    void setTrace(std::shared_ptr<const Trace> trace, double start);
    /// A row of the trace's profiles.
    void setPosition(int position);
    int position() const { return m_position; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::shared_ptr<const Trace> m_trace;
    double m_start = 0;
    int m_position = 0;
};

} // namespace midashi::widgets
