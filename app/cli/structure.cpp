#include "core/structure/structure.h"

#include "app/cli/commands.h"
#include "core/io/export/exporter.h"
#include "core/io/export/output_file.h"
#include "core/io/qt_bridge.h"
#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/support/files.h"

#include <QImageWriter>

namespace midashi::cli {
namespace {

struct StructureArguments {
    std::filesystem::path image;
    std::filesystem::path output;
    std::filesystem::path stages;
    StructureOptions options;
};

void runStructure(const StructureArguments& arguments)
{
    const StructureOptions& options = arguments.options;
    if (options.lastScale < options.firstScale)
        throw CLI::ValidationError("--last-scale", "must not be below --first-scale");
    const QByteArray format = pathToQString(arguments.output.extension()).mid(1).toLower().toLatin1();
    if (!format.isEmpty() && !QImageWriter::supportedImageFormats().contains(format))
        throw CLI::ValidationError("--output", "must end in .png, or in another image format's extension");
    refuseToOverwrite(arguments.output, std::array{arguments.image});
    for (std::size_t stage = 0; stage < Structure::StageCount && !arguments.stages.empty(); ++stage)
        refuseToOverwrite(arguments.stages / Structure::fileName(stage), std::array{arguments.image});
    const cv::Mat image = loadImage(arguments.image);
    Knowledge knowledge;
    if (options.engine == Engine::Auto)
        knowledge.networks = loadBuiltInNetworks();
    const Structure structure = extractStructure(image, knowledge, options);
    writePictureOutput(arguments.output, structure.result(), format.isEmpty() ? "png" : format.data(),
                       printingProgress());
    if (arguments.stages.empty())
        return;
    makeFolder(arguments.stages);
    for (std::size_t stage = 0; stage < structure.stages.size(); ++stage)
        if (!structure.stages[stage].empty())
            writePictureOutput(arguments.stages / Structure::fileName(stage), structure.stages[stage], "png",
                               printingProgress());
}

} // namespace

void addStructure(CLI::App& parent)
{
    const auto arguments = std::make_shared<StructureArguments>();
    StructureOptions& options = arguments->options;
    CLI::App& command = *parent.add_subcommand("structure", "Extract the plain strokes of decorated characters");
    command.add_option("image", arguments->image, "One character, or a logotype")->required()->type_name("IMAGE");
    command.add_option("-o,--output", arguments->output, "The picture to write")->required()->type_name("OUT.png");
    command.add_option("--stages", arguments->stages, "Also write every stage into this folder")->type_name("FOLDER");
    addChoice(command, "--engine", options.engine, namesOf(Engine{}),
              "auto (default): ridges of the body that a network finds; csm: without the network; paper: as published");
    command.add_option("--size", options.characterSize, "A character's height in pixels (default: estimated)")
        ->check(CLI::Range(4.0, 1e5));
    const CLI::Range scale(0.25, 2000.0);
    command.add_option("--first-scale", options.firstScale, "The smallest t (default: 1)")->check(scale);
    command.add_option("--last-scale", options.lastScale, "The largest t (default: 100)")->check(scale);
    command.add_option("--scales", options.scaleCount, "How many; 0 for every whole t (default: 8, for paper 0)")
        ->check(CLI::Range(0, 1000));
    command.add_option("--theta", options.theta, "The share of ridges to keep (default: 1, for paper 0.4)")
        ->check(CLI::Range(0.01, 1.0));
    command.add_option("--ravine-scale", options.ravineScale, "t1 of the paper engine (default: 30)")->check(scale);
    command.add_option("--ravine-rounds", options.ravineRounds, "k of the paper engine (default: 5)")
        ->check(CLI::Range(0, 12));
    command.add_option("--level", options.level, "b, at which blurred lines are binarised (default: 35)")
        ->check(CLI::Range(0, 254));
    command.callback([arguments] { runStructure(*arguments); });
}

} // namespace midashi::cli
