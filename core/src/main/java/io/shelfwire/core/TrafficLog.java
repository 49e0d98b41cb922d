package io.shelfwire.core;

import java.util.Map;
import java.util.TreeMap;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.Level;
import org.jboss.logmanager.Logger;

/** A line for each call and each delivery attempt, if the operator has asked for them. In JSON logs its facts are fields too. */
public final class TrafficLog {

    private static final Logger LOG = Logger.getLogger("traffic");

    private TrafficLog() {}

    public static void write(String what, Map<String, Object> facts) {
        ExtLogRecord line = new ExtLogRecord(
                Level.INFO,
                what + " " + new TreeMap<>(facts),
                ExtLogRecord.FormatStyle.NO_FORMAT,
                TrafficLog.class.getName());
        facts.forEach((name, value) -> line.putMdc(name, value.toString()));
        LOG.logRaw(line);
    }
}
