#define BOOST_TEST_MODULE cacm
#include <boost/test/unit_test.hpp>
