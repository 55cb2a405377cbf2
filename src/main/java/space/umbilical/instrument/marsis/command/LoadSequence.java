package space.umbilical.instrument.marsis.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import space.umbilical.codec.tc.CommandRequest;
import space.umbilical.commanding.CommandSequence;

/**
 * The load procedure of 6.3 as one command sequence. The waits between its steps come from {@link MarsisRules#pause}.
 *
 * @param time the on-board time as typed, or null to leave the clock unchanged
 * @param start SCET* as typed, or null to leave it unchanged
 * @param standby the standby duration to request after the boot, as typed, or null for the default of 60 s
 */
public record LoadSequence(
        @Nullable String time,
        List<CommandSequence> loads,
        @Nullable String start,
        boolean boot,
        @Nullable String standby) {
    public CommandSequence sequence() {
        List<CommandRequest> requests = new ArrayList<>();
        if (time != null) {
            requests.add(CommandRequest.of("SIS_TIME_UP", "Time=" + time));
        }
        loads.forEach(load -> requests.addAll(load.requests()));
        if (start != null) {
            requests.add(CommandRequest.of(StartTime.COMMAND, "Time=" + start));
        }
        if (boot) {
            requests.add(CommandRequest.of("SECOND_BOOT"));
        }
        if (standby != null) {
            requests.add(CommandRequest.of("SIS_MOD_TR_DIS_TC", "Duration=" + standby));
        }
        return CommandSequence.of("Load sequence", requests)
                .with(loads.stream().flatMap(load -> load.findings().stream()).toList());
    }
}
