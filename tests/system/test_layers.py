"""Which of the library's files may include which."""

from common import Case, run


class Layers(Case):
    def test_the_list_does_not_include_the_header_that_calls_into_it(self):
        headers = run("cc", "-MM", "-Ilib/include", "lib/src/list.c").text.split()
        self.assertIn("lib/src/list/list.h", headers)
        self.assertEqual([header for header in headers if header.endswith("/update.h")], [])
