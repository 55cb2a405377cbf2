package space.umbilical.instrument.cassis;

import java.util.function.Consumer;
import space.umbilical.bench.Device;
import space.umbilical.bench.Tour;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;

/** A demonstration for a terminal: an image is taken and received. */
public final class CassisTour implements Tour {
    @Override
    public String instrument() {
        return "cassis";
    }

    @Override
    public boolean run(Device device, Consumer<String> narrator) {
        return Tour.send(device, narrator, CommandSequence.of(CommandRequest.of("TAKE_IMAGE", "Timestamp=now + 5 s")))
                && Tour.await(device, narrator, "IMAGE");
    }
}
