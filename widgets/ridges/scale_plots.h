#pragma once

#include <opencv2/core/mat.hpp>

#include <QWidget>

namespace midashi::widgets {

/// Fig. 4 of Omachi, Inoue & Aso: the intensity surface, seen from the front and above.
class SurfacePlot : public QWidget {
    Q_OBJECT

public:
    explicit SurfacePlot(QWidget* parent = nullptr);

    void setSurface(const cv::Mat1f& brightness);
    /// For a long logotype, only the square around this pixel is shown.
    void setCentre(QPoint pixel);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    cv::Mat1f m_brightness;
    QPoint m_centre;
};

/// S over t for one pixel, with its maximum and the scale that is shown.
class StrengthPlot : public QWidget {
    Q_OBJECT

public:
    explicit StrengthPlot(QWidget* parent = nullptr);

    /// For t = 1, 2, ...
    void setStrengths(std::vector<float> strengths);
    const std::vector<float>& strengths() const { return m_strengths; }
    void setScale(int scale);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<float> m_strengths;
    int m_scale = 1;
};

} // namespace midashi::widgets
