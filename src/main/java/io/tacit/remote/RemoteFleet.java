package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.agents.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every agent, as the coordinator sees them: each call goes out to the owners, and is answered here meanwhile. */
final class RemoteFleet implements Fleet {
    private final Graph graph;
    private final List<String> hostOf;
    private final List<RemoteHost> hosts;
    private final Share localShare;
    private final List<Share> shares;
    private final RoundLinks links;
    private final Fleet local;

    /** {@code hostOf} names the host of each agent of the graph. */
    RemoteFleet(Graph graph, List<String> hostOf, List<RemoteHost> hosts, RoundLinks links, Fleet local) {
        this.graph = graph;
        this.hostOf = hostOf;
        this.hosts = hosts;
        this.links = links;
        this.local = local;
        localShare = new Share(IntStream.range(0, hostOf.size())
                .filter(agent -> hostOf.get(agent).equals(Address.OPERATOR))
                .toArray());
        shares = Stream.concat(Stream.of(localShare), hosts.stream().map(host -> host.share))
                .toList();
    }

    @Override
    public Introduction introduce() {
        return Share.introduction(ask(RemoteHost::introduce, local::introduce));
    }

    @Override
    public Census announce(Announcement announcement) {
        return Share.census(
                ask(host -> host.announce(announcement), () -> local.announce(localShare.of(announcement))));
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        hosts.stream().map(host -> host.prepareFor(order)).toList().forEach(Runnable::run);
        Awake awake = order.awake();
        Map<String, Neighbourhood> all = Neighbourhood.all(awake == null ? graph : awake.graph(), hostOf);
        Function<String, Neighbourhood> of = host -> Objects.requireNonNull(all.get(host));
        return Share.report(ask(
                host -> host.runEpoch(order, of.apply(host.owner)),
                () -> links.run(local, localShare.of(order), of.apply(Address.OPERATOR))));
    }

    @Override
    public Responses respond(Probe probe) {
        return Share.responses(ask(host -> host.respond(probe), () -> local.respond(localShare.of(probe))));
    }

    @Override
    public Adopted adopt(Adoption adoption) {
        return Share.adopted(ask(host -> host.adopt(adoption), () -> local.adopt(localShare.of(adoption))));
    }

    @Override
    public double[][] plans() {
        return Share.plans(ask(RemoteHost::plans, local::plans));
    }

    private <A> Share.Answers<A> ask(Function<RemoteHost, Supplier<A>> question, Supplier<A> here) {
        List<Supplier<A>> awaited = hosts.stream().map(question).toList();
        List<A> answers = new ArrayList<>();
        answers.add(here.get());
        awaited.forEach(answer -> answers.add(answer.get()));
        return new Share.Answers<>(shares, answers);
    }
}
