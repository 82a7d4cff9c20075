from disambig.names import key_rarity, parse_name, rarity


def test_a_usual_pairing_of_parts_is_commoner_than_a_crossed_one():
    def total(*names):
        return sum(rarity(parse_name(name)) for name in names)

    assert total("Sanjay Gupta", "Wolfgang Schmidt") + 1 < total("Wolfgang Gupta", "Sanjay Schmidt")


def test_a_full_key_is_rarer_than_its_initial():
    name = parse_name("John Smith")
    assert key_rarity(name.full_key) > key_rarity(name.key) > key_rarity(name.key.partition(" ")[0])
