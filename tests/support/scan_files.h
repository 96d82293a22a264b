#pragma once

// Files in the forms that scanners, cameras and other programs write.

#include <opencv2/core/mat.hpp>

#include <map>
#include <string>
#include <vector>

namespace midashi::test {

struct TiffPage {
    /// Of any depth. With fewer `bits` than it has, each sample must fit them.
    cv::Mat samples;
    int bits = 0;
    /// Those whose values are integers, such as the photometric interpretation and the compression.
    std::map<unsigned, int> tags;
    cv::Size2d dotsPerInch;
    /// 0 for strips of 16 rows.
    int tileSide = 0;
};

std::string tiffOf(const std::vector<TiffPage>& pages);

/// A TIFF header with an orientation, and with a resolution unless that is 0.
std::string exifOf(int orientation, int dotsPerInch = 0);
std::string jpegWithExif(const std::string& jpeg, const std::string& exif);
std::string webPWithExif(const std::string& webP, cv::Size size, const std::string& exif);
/// A PNG of grey or RGB samples, with these further chunks by type.
std::string pngOf(const cv::Mat& samples, const std::map<std::string, std::string>& chunks = {});
std::string bigEndian(std::uint64_t value, int bytes);

/// A PDF of these objects, numbered from 1. The first is the catalogue.
std::string pdfOf(const std::vector<std::string>& objects, const std::string& trailer = {});
std::string pdfStream(const std::string& entries, const std::string& data);
std::string pdfImage(const cv::Mat1b& picture);
/// One page of this size in points, filled by the picture. It is object 3, and the further ones start at 6.
std::string scannedPdf(const cv::Mat1b& picture, cv::Size2d size, const std::string& pageEntries = {},
                       const std::string& moreContent = {}, const std::vector<std::string>& moreObjects = {},
                       const std::string& catalogueEntries = {}, const std::string& trailer = {});

} // namespace midashi::test
