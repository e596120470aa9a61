<?xml version="1.0" encoding="UTF-8" ?>
<testsuites name="vitest tests" tests="10" failures="2" errors="0" time="0.965717361">
    <testsuite name="unit/shared.test.mjs" timestamp="2026-12-21T07:46:53.175Z" hostname="ci" tests="1" failures="0" errors="0" skipped="0" time="0.158602369">
        <testcase classname="unit/shared.test.mjs" name="logs in" time="0.154826627">
        </testcase>
    </testsuite>
    <testsuite name="unit/broken.test.mjs" timestamp="2026-12-21T07:46:53.187Z" hostname="ci" tests="1" failures="1" errors="0" skipped="0" time="0">
        <testcase classname="unit/broken.test.mjs" name="unit/broken.test.mjs" time="0">
            <failure message="Cannot find module &apos;./missing.mjs&apos; imported from /home/ci/shop/unit/broken.test.mjs" type="Error">
Error: Cannot find module &apos;./missing.mjs&apos; imported from /home/ci/shop/unit/broken.test.mjs
 ❯ unit/broken.test.mjs:1:183

⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯⎯
Serialized Error: { code: &apos;ERR_MODULE_NOT_FOUND&apos; }
            </failure>
        </testcase>
    </testsuite>
    <testsuite name="unit/concurrent.test.mjs" timestamp="2026-12-21T07:46:53.191Z" hostname="ci" tests="3" failures="0" errors="0" skipped="0" time="0.207715661">
        <testcase classname="unit/concurrent.test.mjs" name="waits 1" time="0.204207952">
        </testcase>
        <testcase classname="unit/concurrent.test.mjs" name="waits 2" time="0.203856063">
        </testcase>
        <testcase classname="unit/concurrent.test.mjs" name="waits 3" time="0.204114637">
        </testcase>
    </testsuite>
    <testsuite name="unit/failing.test.mjs" timestamp="2026-12-21T07:46:53.192Z" hostname="ci" tests="1" failures="1" errors="0" skipped="0" time="0.134786449">
        <testcase classname="unit/failing.test.mjs" name="fails" time="0.132053611">
            <failure message="no" type="Error">
Error: no
 ❯ unit/failing.test.mjs:1:282
            </failure>
        </testcase>
    </testsuite>
    <testsuite name="unit/shared.test.mjs" timestamp="2026-12-21T07:46:53.193Z" hostname="ci" tests="1" failures="0" errors="0" skipped="0" time="0.155811522">
        <testcase classname="unit/shared.test.mjs" name="logs in" time="0.153099183">
        </testcase>
    </testsuite>
    <testsuite name="unit/skipped.test.mjs" timestamp="2026-12-21T07:46:53.194Z" hostname="ci" tests="1" failures="0" errors="0" skipped="1" time="0">
        <testcase classname="unit/skipped.test.mjs" name="later" time="0">
            <skipped/>
        </testcase>
    </testsuite>
    <testsuite name="unit/cart/cart.test.mjs" timestamp="2026-12-21T07:46:53.194Z" hostname="ci" tests="2" failures="0" errors="0" skipped="0" time="0.30880136">
        <testcase classname="unit/cart/cart.test.mjs" name="adds" time="0.203731339">
        </testcase>
        <testcase classname="unit/cart/cart.test.mjs" name="totals &gt; rounds" time="0.100329833">
        </testcase>
    </testsuite>
</testsuites>
