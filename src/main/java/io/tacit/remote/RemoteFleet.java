package io.tacit.remote;

import io.tacit.agents.Fleet;
import io.tacit.agents.Share;
import io.tacit.dispatch.CommunicationLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Every agent, as the coordinator sees them: each call goes out to the owners, and is answered here meanwhile. */
final class RemoteFleet implements Fleet {
    private record Host(String owner, Share share, FleetCodec codec) {}

    private final Exchange exchange;
    private final List<Host> hosts = new ArrayList<>();
    private final Share localShare;
    private final RoundLinks links;
    private final Fleet local;
    private final Map<String, CommunicationLog.Wire> betweenOwners;

    /** {@code betweenOwners} receives each owner's latest count of what it has sent to the others. */
    RemoteFleet(
            Exchange exchange,
            Map<String, SessionRequest> requests,
            Share localShare,
            RoundLinks links,
            Fleet local,
            Map<String, CommunicationLog.Wire> betweenOwners) {
        this.exchange = exchange;
        this.localShare = localShare;
        this.links = links;
        this.local = local;
        this.betweenOwners = betweenOwners;
        requests.forEach((owner, request) -> {
            Share share = request.share();
            if (share.size() > 0) {
                hosts.add(new Host(owner, share, new FleetCodec(share.size(), request.quantityCount())));
            }
        });
    }

    @Override
    public Introduction introduce() {
        return Share.introduction(ask(
                Command.INTRODUCE, (host, out) -> {}, local::introduce, (host, in) -> host.codec.readIntroduction(in)));
    }

    @Override
    public EpochReport runEpoch(EpochOrder order) {
        return Share.report(ask(
                Command.RUN_EPOCH,
                (host, out) -> host.codec.write(out, host.share.of(order)),
                () -> links.run(local, localShare.of(order)),
                (host, in) -> {
                    EpochReport report = host.codec.readReport(in, order);
                    betweenOwners.put(host.owner, UnitCodec.readWire(in));
                    return report;
                }));
    }

    @Override
    public Responses respond(Probe probe) {
        return Share.responses(ask(
                Command.RESPOND,
                (host, out) -> host.codec.write(out, host.share.of(probe)),
                () -> local.respond(localShare.of(probe)),
                (host, in) -> host.codec.readResponses(in, probe.steps().length)));
    }

    @Override
    public Adopted adopt(Adoption adoption) {
        return Share.adopted(ask(
                Command.ADOPT,
                (host, out) -> host.codec.write(out, host.share.of(adoption)),
                () -> local.adopt(localShare.of(adoption)),
                (host, in) -> host.codec.readAdopted(in)));
    }

    private <A> Share.Answers<A> ask(
            Command call,
            BiConsumer<Host, FrameWriter> question,
            Supplier<A> here,
            BiFunction<Host, FrameReader, A> answer) {
        for (Host host : hosts) {
            FrameWriter order = call.order();
            question.accept(host, order);
            exchange.send(host.owner, order.toBytes());
        }
        List<Share> shares = new ArrayList<>(List.of(localShare));
        List<A> answers = new ArrayList<>(List.of(here.get()));
        for (Host host : hosts) {
            shares.add(host.share);
            answers.add(exchange.await(host.owner, in -> answer.apply(host, in)));
        }
        return new Share.Answers<>(shares, answers);
    }
}
