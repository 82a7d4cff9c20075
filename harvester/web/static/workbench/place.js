// What the user has chosen. All views show it, and it outlasts a refresh of the data.

export class Place {
  doubt = null;
  profile = null;
  group = null;
  work = null;
  picked = new Set();
  profilePage = 0;
  groupPage = 0;
  twinPage = 0;
  logPage = 0;

  constructor(redraw) {
    this.redraw = redraw;
  }

  // Finds each choice in the new data. Where a doubt is settled, the one that moves up takes its place.
  carryOver(bench) {
    const before = this.bench;
    const mentionOf = new Map(bench.mentions.map((mention) => [mention.key, mention]));
    const again = (mention) => mentionOf.get(mention?.key);
    const { doubt, profile, group } = this;
    this.bench = bench;
    this.doubt = again(doubt?.mention)?.doubt ?? (before ? successor(before, doubt, again, bench) : firstDoubt(bench));
    const isSameDoubt = before && this.doubt?.mention.key === doubt?.mention.key;
    const standing = bench.profileById.get(profile?.id);
    this.profile = (isSameDoubt && standing) || this.doubt?.links[0]?.profile || standing || bench.profiles[0];
    const looseAgain = () => this.#looseGroupOf(group?.mentions.map(again).find((mention) => mention?.doubt)?.doubt);
    const groupAgain = group && !group.id ? looseAgain() : bench.profileById.get((group ?? bench.profile).id);
    this.group = groupAgain ?? this.profile ?? bench.looseGroups[0];
    this.work = again(this.work);
    this.picked = new Set([...this.picked].map(again).filter((mention) => this.group.mentions.includes(mention)));
  }

  chooseDoubt(doubt, profile = doubt.links[0]?.profile ?? this.profile) {
    this.#chooseGroup(this.#looseGroupOf(doubt));
    this.change({ doubt, profile, work: null, profilePage: 0 });
  }

  chooseProfile(profile) {
    this.#chooseGroup(profile);
    this.change({ profile, work: null });
  }

  chooseGroup(group) {
    if (group.id) this.chooseProfile(group);
    else this.chooseDoubt(group.mentions[0].doubt);
  }

  togglePick(mention) {
    if (!this.picked.delete(mention)) this.picked.add(mention);
    this.redraw();
  }

  change(choices) {
    Object.assign(this, choices);
    this.redraw();
  }

  #chooseGroup(group) {
    if (group !== this.group) Object.assign(this, { group, groupPage: 0, picked: new Set() });
  }

  #looseGroupOf(doubt) {
    return this.bench.looseGroups.find((group) => group.mentions.includes(doubt?.mention));
  }
}

function firstDoubt({ doubts, profile: { id } }) {
  const concerns = ({ mention, links }) => mention.profile === id || links[0]?.profile.id === id;
  return doubts.find(concerns) ?? doubts[0];
}

function successor(before, doubt, again, bench) {
  const following = before.doubts.slice(before.doubts.indexOf(doubt) + 1);
  return following.map(({ mention }) => again(mention)?.doubt).find(Boolean) ?? bench.doubts.at(-1);
}
