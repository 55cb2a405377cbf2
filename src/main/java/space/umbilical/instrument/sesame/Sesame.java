package space.umbilical.instrument.sesame;

import java.util.Optional;
import java.util.function.Function;
import space.umbilical.bench.Analysis;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.InstrumentPlugin;
import space.umbilical.bench.Reassembler;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.Verifier;
import space.umbilical.definition.Definition;
import space.umbilical.instrument.sesame.science.SesameScience;
import space.umbilical.instrument.sesame.simulator.SesameDevice;
import space.umbilical.link.Recognizer;
import space.umbilical.monitoring.Wording;
import space.umbilical.simulation.Device;

/** Joins SESAME's code to its definition. */
public final class Sesame implements InstrumentPlugin {
    public static final String NAME = "sesame";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public CommandRules rules(Definition definition) {
        return new SesameRules(definition, true);
    }

    @Override
    public Wording wording(Definition definition) {
        return new ErrorWords();
    }

    @Override
    public Recognizer recognizer(Recognizer defined) {
        return new Plausibility(defined);
    }

    @Override
    public Reassembler reassembler(Instrument instrument) {
        return new Measurements(instrument.telemetry());
    }

    @Override
    public Verifier verifier(Instrument instrument) {
        return new SesameVerifier(instrument.definition());
    }

    @Override
    public Analysis analyse(Packet measurement) {
        return SesameScience.of(measurement);
    }

    @Override
    public Function<Device.Surroundings, Device> simulator(Instrument instrument) {
        return surroundings -> new SesameDevice(instrument, surroundings);
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return ControlTable::addChecks;
    }

    @Override
    public Optional<Tour> tour() {
        return Optional.of(SoundingTour::run);
    }
}
