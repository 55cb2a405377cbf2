package space.umbilical.instrument.sesame.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import space.umbilical.codec.DecodedFields;
import space.umbilical.codec.Finding;
import space.umbilical.codec.tc.AmbiguityDetector;
import space.umbilical.codec.tc.CommandRules;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Definition;
import space.umbilical.definition.Field;
import space.umbilical.definition.InputException;
import space.umbilical.definition.Numbers;

/**
 * The rules that SESAME's command tables cannot express: the jobcard's units and rules, the electrode word, the lander's time, and
 * forecasts.
 */
public final class SesameRules implements CommandRules {
    private static final String ELECTRODES = "ELEC";
    private static final List<String> NIBBLES = List.of("TxA", "TxB", "Input");

    private final Definition definition;
    private final boolean checksJobcards;
    private final Optional<LanderTime> landerTime;

    /**
     * With {@code checksJobcards} false, a jobcard that breaks a rule is still encoded, so that a builder can draw it.
     */
    public SesameRules(Definition definition, boolean checksJobcards) {
        this.definition = definition;
        this.checksJobcards = checksJobcards;
        landerTime = LanderTime.of(definition);
    }

    @Override
    public Set<String> shorthands(CommandDefinition command) {
        if (landerTimeOf(command).isPresent()) {
            return Set.of(LanderTime.UNTIL);
        }
        return command.name().equals(Jobcard.COMMAND)
                ? Set.of(JobcardUnits.TIMEOUT)
                : command.layout().field("TxA").isPresent() ? Set.of(ELECTRODES) : Set.of();
    }

    @Override
    public List<Field> shorthandFields(CommandDefinition command) {
        return landerTimeOf(command).map(LanderTime::argument).stream().toList();
    }

    @Override
    public void translate(CommandDefinition command, Map<String, String> arguments, List<Finding> findings) {
        if (command.name().equals(Jobcard.COMMAND)) {
            JobcardUnits.translate(command, arguments, findings);
        }
        landerTimeOf(command).ifPresent(time -> time.translate(arguments, findings));
        String word = shorthands(command).contains(ELECTRODES) ? arguments.remove(ELECTRODES) : null;
        if (word != null) {
            if (NIBBLES.stream().anyMatch(arguments::containsKey)) {
                throw new InputException("ELEC stands for TxA, TxB and Input: give it or them");
            }
            long bits = Numbers.parseWhole(word, 0, 0xFFF, "ELEC (the word 0x0abi) ");
            AmbiguityDetector.ofHexWord(ELECTRODES, word, 16, 0xFFF).ifPresent(findings::add);
            for (int i = 0; i < NIBBLES.size(); i++) {
                arguments.put(NIBBLES.get(i), String.valueOf((bits >> (8 - 4 * i)) & 15));
            }
        }
    }

    @Override
    public void check(Telecommand command, List<Finding> findings) {
        if (checksJobcards && isJobcard(command)) {
            JobcardRules.check(new Jobcard(command.fields()), findings);
        }
    }

    @Override
    public void simplify(Telecommand command, Map<String, String> arguments) {
        if (isJobcard(command)) {
            JobcardUnits.toPhysicalUnits(new Jobcard(command.fields()), arguments);
        }
    }

    @Override
    public String describeArguments(Telecommand command) {
        if (isJobcard(command)) {
            Jobcard card = new Jobcard(command.fields());
            return "%s, %s x %s at %s"
                    .formatted(
                            card.mode(),
                            card.measurements(),
                            Numbers.count(card.channels(), "channel"),
                            card.text("SampFreq"));
        }
        if (isTable(command)) {
            return Numbers.count(new ControlTable(command.fields()).changes().size(), "change")
                    + " from the default table";
        }
        if (command.definition().name().equals(ControlTable.DUMP)) {
            return "";
        }
        return landerTimeOf(command.definition())
                .filter(time -> command.fields().coversAllBytes())
                .map(time -> "Until " + time.text(command.fields()))
                .orElseGet(command::describeArguments);
    }

    @Override
    public String effect(Telecommand command) {
        String warmUp = ". Without an earlier CAS_PWRSW it takes " + CommandForecast.CASSE_WARM_UP + " s more.";
        DecodedFields fields = command.fields();
        if (isJobcard(command)) {
            Jobcard card = new Jobcard(fields);
            return "%s mode: %s x %s x %s at %s Hz.\nCAS_MES will give %s%s"
                    .formatted(
                            card.mode(),
                            Numbers.count(card.measurements(), "measurement"),
                            Numbers.count(card.channels(), "channel"),
                            Numbers.count(card.samples(), "sample"),
                            Numbers.significant(card.rate() / card.channels(), 6),
                            CommandForecast.of(card),
                            warmUp);
        }
        if (isTable(command)) {
            return new ControlTable(fields).effect();
        }
        return switch (command.definition().name()) {
            case "CAS_HC" -> "CAS_HC gives " + CommandForecast.HEALTH_CHECK + warmUp;
            case "PP_AM2" ->
                "With the default table, PP_AM2 gives " + CommandForecast.ofSweep(ControlTable.SLOTS) + ".";
            case CassePower.COMMAND ->
                "From now on, no measurement switches CASSE's power. Wait %s s before the next."
                        .formatted(CommandForecast.CASSE_WARM_UP);
            case "COM_WDLY" ->
                "SESAME executes no other command for " + JobcardDurations.approximate((double) fields.raw("Period"))
                        + ".";
            case LanderTime.COMMAND ->
                landerTime
                        .map(time -> "SESAME executes no other command until " + time.text(fields)
                                + " by the lander's clock.")
                        .orElse("");
            default ->
                CommandForecast.of(command, definition)
                        .filter(forecast -> forecast.bytes() > 0)
                        .map(forecast -> command.definition().name() + " gives " + forecast + ".")
                        .orElse("");
        };
    }

    private Optional<LanderTime> landerTimeOf(CommandDefinition command) {
        return landerTime.filter(time -> command.name().equals(LanderTime.COMMAND));
    }

    private static boolean isJobcard(Telecommand command) {
        return command.definition().name().equals(Jobcard.COMMAND)
                && command.fields().coversAllBytes();
    }

    private static boolean isTable(Telecommand command) {
        return command.definition().name().equals(ControlTable.COMMAND)
                && command.fields().coversAllBytes();
    }
}
