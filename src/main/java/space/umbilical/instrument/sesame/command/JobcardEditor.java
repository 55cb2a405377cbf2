package space.umbilical.instrument.sesame.command;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.bench.Device;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.definition.CommandDefinition;
import space.umbilical.definition.Conversion;

/** The model behind the jobcard builder. */
public final class JobcardEditor extends LoadEditor {
    public static final String TIMEOUT = JobcardUnits.TIMEOUT;

    /** A jobcard to start from. Its arguments are separated by "; ". */
    public record Preset(String title, String arguments) {
        public CommandRequest request() {
            return CommandRequest.of(Jobcard.COMMAND, arguments.split("; ", -1));
        }
    }

    private static final String ACCELEROMETERS = "-Y,x|-Y,y|-Y,z|+X,x|+X,y|+X,z|+Y,x|+Y,y|+Y,z";

    /** SESAME itself times the pause, so it is the same in a file, and does not depend on the link. */
    private static final List<CommandRequest> POWER_UP = List.of(
            CommandRequest.of(CassePower.COMMAND, "Power=" + String.join("|", CassePower.CIRCUITS)),
            CommandRequest.of("COM_WDLY", "Period=" + CommandForecast.CASSE_WARM_UP + " s"));

    public static final List<Preset> PRESETS = List.of(
            new Preset(
                    "Health check",
                    "nMeas=6; SndFreq=1000; SndDura=5 ms; LisDura=35 ms; SampFreq=16000; AGC=x53.79; TX_STATUS=-Y|cycle; RX_STATUS=-Y,x|-Y,y|-Y,z|cycle; Statistics=on; FootTemp=TT-Y|TA-Y|TT+X|TA+X|TT+Y|TA+Y|TPCB|again"),
            new Preset(
                    "Listen on all feet",
                    "LisDura=1 s; SampFreq=2000; AGC=x168.36; Statistics=on; RX_STATUS=" + ACCELEROMETERS),
            new Preset(
                    "Sound from foot to foot",
                    "SndFreq=1000; SndDura=5 ms; LisDura=25 ms; SampFreq=10000; AGC=x53.79; TX_STATUS=+X; Statistics=on; RX_STATUS="
                            + ACCELEROMETERS),
            new Preset(
                    "Wait for a hammer stroke",
                    "TrgTimeout=60; LisDura=80 ms; TrgDelay=-20; SampFreq=5000; AGC=x25.25; TrgLevPos=40; TrgLevNeg=-40; TRG_SRC=+X,z; RX_STATUS="
                            + ACCELEROMETERS),
            new Preset(
                    "Stack 16 soundings",
                    "Stack=on; nMeas=16; SndFreq=2000; SndDura=3 ms; LisDura=20 ms; SampFreq=30000; AGC=x53.79; TX_STATUS=-Y; RX_STATUS=+X,z|+Y,z"));

    public JobcardEditor(Device device) {
        super(device, Jobcard.COMMAND, POWER_UP, "CAS_MES");
        use(PRESETS.get(0));
    }

    public void use(Preset preset) {
        restore(state().with(argumentsByMnemonic(preset.request())));
    }

    /** Takes the 32 bytes of a jobcard from telemetry, even if they break a rule. */
    public void takeStored(byte[] jobcard) {
        CommandDefinition command = device.definition().command(Jobcard.COMMAND);
        byte[] bytes = ByteBuffer.allocate(2 + jobcard.length)
                .putShort((short) 0x1310)
                .put(jobcard)
                .array();
        take(List.of(new Telecommand(
                command, device.instrument().commands().catalog().plan(command).decode(bytes))));
    }

    /** The form has no control for the sign bit of the negative level, so a new level sets that bit. */
    @Override
    public void set(String name, String text) {
        super.set(name, text);
        if (name.equals("TrgLevNeg") && state().typed().containsKey("TrgLevNegSign")) {
            super.set("TrgLevNegSign", "1");
        }
    }

    /** The jobcard, if each value is valid by itself. It may still break a rule that involves several values. */
    public Optional<Jobcard> jobcard() {
        return fields().map(Jobcard::new);
    }

    public boolean isTriggered() {
        return raw("TRG_SRC").orElse(0) != 0;
    }

    public boolean has(String name, String flag) {
        return flags(name).contains(flag);
    }

    /**
     * A trigger source must be a receiver, so choosing one adds that receiver, and dropping a receiver drops its
     * trigger.
     */
    public void toggle(String name, String flag) {
        boolean on = !has(name, flag);
        put(name, flag, on);
        if (name.equals("TRG_SRC") && on) {
            put("RX_STATUS", flag, true);
            set(TIMEOUT, text(TIMEOUT).isEmpty() ? "60" : text(TIMEOUT));
        }
        if (name.equals("RX_STATUS") && !on) {
            put("TRG_SRC", flag, false);
        }
    }

    /**
     * The ping duration and the trigger time-out share one word. The editor keeps both, and the mode decides which is
     * sent.
     */
    @Override
    public CommandRequest request() {
        Map<String, String> typed = new LinkedHashMap<>(state().typed());
        typed.remove(isTriggered() ? "SndDura" : TIMEOUT);
        if (isTriggered()) {
            typed.putIfAbsent(TIMEOUT, "");
        }
        return new CommandRequest(Jobcard.COMMAND, typed);
    }

    public CommandSequence sequence() {
        return CommandSequence.of(
                state().prepared()
                        ? "Jobcard, power-up and measurement"
                        : state().followUp() ? "Jobcard and measurement" : "Jobcard",
                requests());
    }

    @Override
    void load(List<CommandRequest> requests) {
        super.load(requests);
        if (isTriggered() && !state().typed().containsKey(TIMEOUT)) {
            set(TIMEOUT, text("SndDura"));
            set("SndDura", "0");
        }
    }

    private List<String> flags(String name) {
        return LanderFeet.flags(field(name), raw(name).orElse(0));
    }

    private void put(String name, String flag, boolean on) {
        if (field(name).conversion() instanceof Conversion.Flags flags) {
            long mask = flags.masks().valueOf(flag).orElse(0L);
            long raw = raw(name).orElse(0);
            set(name, flags.text(on ? raw | mask : raw & ~mask));
        }
    }
}
