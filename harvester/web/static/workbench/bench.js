// The server's answer, with its numbers turned into the things that they stand for.

export function readBench(answer) {
  const mentions = answer.mentions.map((mention) => ({
    ...mention,
    key: JSON.stringify([mention.ref.source, mention.ref.record, mention.ref.position]),
    team: new Set(mention.coauthors),
    coauthors: mention.coauthors.map((number) => answer.coauthors[number]),
  }));
  const groupOf = ({ mentions: rows, quality }) => {
    const own = rows.map((row) => mentions[row]);
    return { mentions: own, quality, team: new Set(own.flatMap((mention) => [...mention.team])) };
  };
  const profiles = answer.profiles.map((profile) => ({ ...profile.summary, ...groupOf(profile) }));
  const profileById = new Map(profiles.map((profile) => [profile.id, profile]));
  const doubts = answer.doubtful.map((doubt) => ({
    ...doubt,
    mention: mentions[doubt.mention],
    links: doubt.links.map((link) => ({ ...link, profile: profileById.get(link.profile) })),
  }));
  for (const doubt of doubts) doubt.mention.doubt = doubt;
  const looseGroups = answer.loose_groups.map(groupOf);
  return { ...answer, mentions, profiles, profileById, doubts, looseGroups };
}

export const overlap = (a, b) => [...a.team].some((coauthor) => b.team.has(coauthor));
export const sameVenue = (a, b) => Boolean(a.venue) && a.venue.toLowerCase() === b.venue.toLowerCase();
