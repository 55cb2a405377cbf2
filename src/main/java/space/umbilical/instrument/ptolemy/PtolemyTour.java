package space.umbilical.instrument.ptolemy;

import java.util.function.Consumer;
import space.umbilical.bench.Device;
import space.umbilical.bench.Tour;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;

/** A demonstration for a terminal: a checkout is run until its first spectrum. */
public final class PtolemyTour implements Tour {
    @Override
    public String instrument() {
        return "ptolemy";
    }

    @Override
    public boolean run(Device device, Consumer<String> narrator) {
        return Tour.send(device, narrator, CommandSequence.of(CommandRequest.of("Select_Instrument_Checkout")))
                && Tour.await(device, narrator, "SPECTRUM");
    }
}
