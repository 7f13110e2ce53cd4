package billow.cli;

import billow.device.Host;
import billow.error.BillowException;
import billow.error.DeviceException;
import billow.error.InputException;
import billow.error.RunException;
import billow.error.Wording;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code billow} command. */
@Command(
        name = "billow",
        description = "Real-time fluids on CUDA, OpenGL and the CPU.",
        subcommands = {
            ViewCommand.class,
            RunCommand.class,
            RenderCommand.class,
            SweepCommand.class,
            ServeCommand.class,
            BenchCommand.class,
            CompareCommand.class,
            CheckCommand.class,
            ScenesCommand.class,
            DevicesCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n",
        footer = {
            "  billow                                the viewer",
            "  billow run smoke                      pictures of a built-in scene, in out/smoke",
            "  billow scenes smoke > mine.toml       a scene to start from",
            "  billow run mine.toml --set domain.resolution=128 --export png,npy",
            "",
            "Exit status: 0 done; 1 failed; 2 bad input; 3 the device is missing or too small."
        })
public final class Main {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NO_DEVICE = 3;

    @Option(names = "--debug", scope = ScopeType.INHERIT, order = 100, description = "Show stack traces.")
    private boolean debug;

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(execute(
                new PrintWriter(new OutputStreamWriter(System.out, Terminal.charset()), true),
                new PrintWriter(new OutputStreamWriter(System.err, Terminal.charset()), true),
                arguments));
    }

    /** Returns the exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        Main main = new Main();
        CommandLine line = new CommandLine(main)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, given) -> refuse(problem))
                .setExecutionExceptionHandler((failure, command, parsed) -> main.report(failure, err));
        try {
            return line.execute(arguments.length == 0 ? new String[] {"view"} : arguments);
        } catch (OutOfMemoryError e) {
            return main.report(RunException.outOfMemory(e), err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int refuse(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        command.getErr().println("billow: " + Wording.printable(String.valueOf(problem.getMessage())));
        if (!UnmatchedArgumentException.printSuggestions(problem, command.getErr())) {
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_INPUT;
    }

    private int report(Exception failure, PrintWriter err) {
        err.println("billow: " + BillowException.explain(failure));
        if (debug) {
            failure.printStackTrace(err);
        }
        return failure instanceof InputException ? BAD_INPUT : failure instanceof DeviceException ? NO_DEVICE : FAILED;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"billow " + Host.billowVersion()};
        }
    }
}
