package org.shoal.cli.operate;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.shoal.cli.track.NativeChatter;
import org.shoal.cli.track.RunSummary;
import org.shoal.network.Device;
import org.shoal.network.TensorFlowRuntime;
import org.tensorflow.TensorFlow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code shoal device}. */
@Command(name = "device", description = "Says whether networks would compute on a GPU here.")
public final class DeviceCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        NativeChatter.mute();
        boolean cuda = TensorFlowRuntime.hasCuda();
        PrintWriter out = command.commandLine().getOut();
        RunSummary.row(out, "TensorFlow", TensorFlow.version() + (cuda ? ", with CUDA" : ", for the CPU alone"));
        RunSummary.row(
                out, "Device", Device.current() + (cuda && Device.current() == Device.CPU ? ": no GPU was found" : ""));
        Device.require(System.getenv());
        return 0;
    }
}
