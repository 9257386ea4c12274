package pegminer.extras.objectdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static pegminer.extras.support.Samples.json;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesAndQueriesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    []                                 | JSON object
    {'maxupdate': 3}                   | no rule maxupdate
    {'maxupdates': 1.5}                | whole number
    {'addfields': 'no'}                | true or false
    {'signed': true}                   | protect nothing
    {'keys': ['k']}                    | protect nothing
    {'fields': {'n': 1}}               | an object for each
    {'fields': {'n': {'type': 'int'}}} | a type is one of
    {'fields': {'n': {'max': '5'}}}    | must be a number
    """)
  void rulesThatWouldMisleadAreRefused(String rules, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ObjectRules.exactly(json(rules)))
        .withMessageContaining(reason);
  }

  @Test
  void rulesThatNoReaderKeepsAreWarnedOf() {
    assertThat(ObjectRules.OPEN.warnings()).isEmpty();
    assertThat(
            ObjectRules.withDefaults(
                    json(
                        "{'deletefields': false, 'renamefields': false, 'fields': {'n': {'type': 'number'}}}"))
                .warnings())
        .hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    {}                              | true
    {'age': 36}                     | true
    {'age': '36'}                   | false
    {'age': [1, 36]}                | true
    {'age': 36, 'name': 'Bob'}      | false
    {'age': {'gte': 36, 'lt': 37}}  | true
    {'age': {'gt': 36}}             | false
    {'age': {'lte': 35}}            | false
    {'name': {'lt': 'B'}}           | true
    {'name': {'isnot': 'Ada'}}      | false
    {'name': {'includes': 'da'}}    | true
    {'tags': {'includes': 'b'}}     | true
    {'tags': {'includes': 'c'}}     | false
    {'city': {'defined': false}}    | true
    {'city': {'lt': 1}}             | false
    """)
  void aQueryMatchesWhenAllItsConditionsHold(String query, boolean matches) {
    assertThat(
            new ObjectQuery(json(query))
                .matches(json("{'name': 'Ada', 'age': 36, 'tags': ['a', 'b']}")))
        .isEqualTo(matches);
  }
}
