package space.umbilical.instrument.ptolemy;

import java.util.Optional;
import java.util.function.Function;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.instrument.ptolemy.simulator.PtolemyModel;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.MemoryService;
import space.umbilical.plugin.Reassembler;
import space.umbilical.science.Analysis;
import space.umbilical.simulation.InstrumentModel;

/** Connects the code for Ptolemy to its definition. */
public final class PtolemyPlugin implements InstrumentPlugin {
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
        // The definition in an older recording has no WGA report.
        return instrument.definition().hasPacket(WgaReportReassembler.REPORT)
                ? Reassembler.allOf(new SpectrumReassembler(), new WgaReportReassembler())
                : new SpectrumReassembler();
    }

    @Override
    public Analysis analyse(Packet measurement) {
        return measurement.is(WgaReportReassembler.REPORT)
                ? WgaReportInterpreter.analyse(measurement)
                : SpectrumInterpreter.analyse(measurement);
    }

    @Override
    public Interpreter interpreter(Definition definition) {
        Interpreter spectra = InstrumentPlugin.super.interpreter(definition);
        return (packet, problems) ->
                packet.is("AUX_DATA") ? AuxiliaryRecords.series(packet) : spectra.interpret(packet, problems);
    }

    @Override
    public Optional<MemoryService> memory(Instrument instrument) {
        return Optional.of(new PtolemyMemory());
    }

    @Override
    public Function<InstrumentModel.Environment, InstrumentModel> simulator(Instrument instrument) {
        return PtolemyModel::new;
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return EnableMask::addChecks;
    }
}
