package space.umbilical.instrument.ptolemy;

import java.util.Optional;
import java.util.function.Function;
import space.umbilical.bench.Analysis;
import space.umbilical.bench.Instrument;
import space.umbilical.bench.InstrumentPlugin;
import space.umbilical.bench.MemoryService;
import space.umbilical.bench.Reassembler;
import space.umbilical.codec.CommandRules;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Order;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.instrument.ptolemy.simulator.PtolemyDevice;
import space.umbilical.simulation.Device;

/** Joins Ptolemy's code to its definition. */
public final class Ptolemy implements InstrumentPlugin {
    public static final String NAME = "ptolemy";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public CommandRules rules(Definition definition) {
        return new PtolemyRules();
    }

    @Override
    public Reassembler reassembler(Instrument instrument) {
        return new SpectrumParts();
    }

    @Override
    public Analysis analyse(Packet measurement) {
        return Spectra.analyse(measurement);
    }

    @Override
    public Interpreter interpreter() {
        Interpreter spectra = InstrumentPlugin.super.interpreter();
        return (packet, problems) ->
                packet.is("AUX_DATA") ? Auxiliary.series(packet) : spectra.interpret(packet, problems);
    }

    @Override
    public Optional<MemoryService> memory(Instrument instrument) {
        return Optional.of(new Pages());
    }

    @Override
    public Function<Device.Surroundings, Device> simulator(Instrument instrument) {
        return PtolemyDevice::new;
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return EnableMask::addChecks;
    }

    @Override
    public Optional<Tour> tour() {
        return Optional.of((bench, say) -> Tour.send(bench, say, Order.of(Request.of("Select_Instrument_Checkout")))
                && Tour.await(bench, say, "SPECTRUM"));
    }
}
