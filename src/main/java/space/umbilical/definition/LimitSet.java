package space.umbilical.definition;

import java.util.Map;

/** Ground limits, by parameter name, for one model or situation. */
public record LimitSet(String name, String title, Map<String, Limit> limits, Documentation notes) implements Named {
    public LimitSet {
        limits = Map.copyOf(limits);
    }
}
