#include "core/io/figures/figure.h"

#include "app/cli/commands.h"
#include "core/io/export/exporter.h"
#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/project/names.h"

#include <QGuiApplication>

namespace midashi::cli {
namespace {

struct FigureArguments {
    std::filesystem::path image;
    std::filesystem::path output;
    FigureKind kind = FigureKind::Curve;
    int page = 1;
    std::vector<int> box;
    std::optional<Direction> direction;
    KnowledgeSources sources;
};

void runFigure(FigureArguments arguments)
{
    if (!isFigureName(arguments.output))
        throw CLI::ValidationError("--output", "must end in .svg, .pdf or .png");
    refuseToOverwrite(arguments.output, std::array{arguments.image});
    const cv::Mat image = loadImage(arguments.image, arguments.page - 1);
    RegionSettings region{.direction = arguments.direction};
    if (const std::vector<int>& box = arguments.box; !box.empty())
        region.box = cv::Rect(box[0], box[1], box[2], box[3]);
    if (areaOf(region, image.size()).empty())
        throw FileError(arguments.image, Cause::OutsideImage);
    arguments.sources.mode = arguments.kind == FigureKind::Cuts ? Mode::Numerals : Mode::Headline;
    const Figure figure =
        figureOf(arguments.kind, image, region, loadKnowledge(arguments.sources), arguments.sources.engine);

    // Only for the fonts, so it needs no display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    int count = 1;
    std::string name = "midashi-cli";
    std::array<char*, 2> words = {name.data(), nullptr};
    const QGuiApplication application(count, words.data());
    writeFigure(figure, arguments.output, printingProgress());
}

} // namespace

void addFigure(CLI::App& parent)
{
    const auto arguments = std::make_shared<FigureArguments>();
    CLI::App& command = *parent.add_subcommand("figure", "Draw the evidence for a reading, for print");
    command.add_option("image", arguments->image, "A headline, a field of numerals or a decorated letter")
        ->required()
        ->type_name("IMAGE");
    command.add_option("-o,--output", arguments->output, "The figure: .svg, .pdf or .png")
        ->required()
        ->type_name("FILE");
    addChoice(
        command, "--show", arguments->kind,
        Names<FigureKind>{{"curve", FigureKind::Curve}, {"cuts", FigureKind::Cuts}, {"ridges", FigureKind::Ridges}},
        "curve (default): p(y) and max |Sc|; cuts: H(x) and the hypotheses; ridges: the ridges by scale");
    command.add_option("--page", arguments->page, "The page of a TIFF or PDF (default: 1)")
        ->check(CLI::Range(1, MaxPages));
    command.add_option("--box", arguments->box, "Only this part of the image")
        ->delimiter(',')
        ->expected(4)
        ->check(CLI::Range(0, MaxSide))
        ->type_name("X,Y,W,H");
    addChoice(command, "--engine", arguments->sources.engine, namesOf(Engine{}), "As for read");
    addChoice(command, "--direction", arguments->direction, namesOf(Direction{}), "As for read");
    command.add_flag("!--no-builtin", arguments->sources.builtInDictionary, "Leave out the built-in dictionary");
    addFiles(command, "--dict", arguments->sources.dictionaries, "Use this dictionary too");
    command.add_option("--model", arguments->sources.model, "Use this reader, made by train")->type_name("FILE");
    command.callback([arguments] { runFigure(*arguments); });
}

} // namespace midashi::cli
