package space.umbilical.instrument.sesame;

import java.util.function.Function;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.CommandVerifier;
import space.umbilical.commanding.Safeguards;
import space.umbilical.definition.Definition;
import space.umbilical.framing.HeaderRecognizer;
import space.umbilical.instrument.sesame.command.ControlTable;
import space.umbilical.instrument.sesame.command.SesameEventFormatter;
import space.umbilical.instrument.sesame.command.SesameRules;
import space.umbilical.instrument.sesame.command.SesameVerifier;
import space.umbilical.instrument.sesame.science.MeasurementInterpreter;
import space.umbilical.instrument.sesame.simulator.SesameModel;
import space.umbilical.instrument.sesame.telemetry.MeasurementReassembler;
import space.umbilical.instrument.sesame.telemetry.SesameRecognizer;
import space.umbilical.monitoring.EventFormatter;
import space.umbilical.plugin.Instrument;
import space.umbilical.plugin.InstrumentPlugin;
import space.umbilical.plugin.Reassembler;
import space.umbilical.science.Analysis;
import space.umbilical.simulation.InstrumentModel;

/** Connects the code for SESAME to its definition. */
public final class SesamePlugin implements InstrumentPlugin {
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
    public EventFormatter eventFormatter(Definition definition) {
        return new SesameEventFormatter();
    }

    @Override
    public HeaderRecognizer recognizer(HeaderRecognizer defined) {
        return new SesameRecognizer(defined);
    }

    @Override
    public Reassembler reassembler(Instrument instrument) {
        return new MeasurementReassembler(instrument.telemetry());
    }

    @Override
    public CommandVerifier verifier(Instrument instrument) {
        return new SesameVerifier(instrument.definition());
    }

    @Override
    public Analysis analyse(Packet measurement) {
        return MeasurementInterpreter.analyse(measurement);
    }

    @Override
    public Function<InstrumentModel.Environment, InstrumentModel> simulator(Instrument instrument) {
        return surroundings -> new SesameModel(instrument, surroundings);
    }

    @Override
    public Safeguards.Rules safeguardRules(Instrument instrument) {
        return ControlTable::addChecks;
    }
}
