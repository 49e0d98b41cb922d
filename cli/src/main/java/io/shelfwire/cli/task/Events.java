package io.shelfwire.cli.task;

import io.shelfwire.cli.remote.Targeted;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "The org's change feed.", mixinStandardHelpOptions = true, subcommands = Events.Tail.class)
public final class Events {

    @Command(name = "tail", description = "Prints each event as it happens, as a line of JSON.")
    static final class Tail extends Targeted {

        @Mixin
        private final Following following = new Following();

        @Option(names = "--table", description = "Prints only when, what, who and why.")
        private boolean table;

        @Override
        public Integer call() {
            following.follow(
                    target().inOrg(), event -> System.out.println(table ? Following.line(event) : event.toString()));
            return 0;
        }
    }
}
