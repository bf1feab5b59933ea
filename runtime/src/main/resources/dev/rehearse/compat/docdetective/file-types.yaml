# The kinds of file that Doc Detective knows without being told, in the form of its own "fileTypes" setting.
# Statements in comments are not listed, since every guide has those.
markdown:
  extensions: [md, markdown, mdx]
  markup:
    - name: checkHyperlink
      regex: '(?<!!)\[[^\[\]\n]*+\]\(\s*+(https?://[^\s)]++)[^()\n]*+\)'
      actions: checkLink
    - name: clickOnscreenText
      regex: '\b(?i:left-click|click|tap|choose|select|check)\s++\*\*([^*\n]++)\*\*'
      actions: click
    - name: findOnscreenText
      regex: '\*\*([^*\n]++)\*\*'
      actions: find
    - name: goToUrl
      regex: '\b(?i:go to|open|navigate to|visit|access|proceed to|launch)\s++\[[^\[\]\n]*+\]\(\s*+((?:https?://|/)[^\s)]*+)[^()\n]*+\)'
      actions: goTo
    - name: screenshotImage
      regex: '!\[[^\[\]\n]*+\]\(\s*+([^\s()]++)[^()\n]*+\)\h*+\{[^{}\n]*?\.screenshot\b[^{}\n]*+\}'
      actions: screenshot
    - name: typeText
      regex: '\b(?:press|enter|type)\s++"([^"\n]++)"'
      actions: type
    - name: httpRequestFormat
      regex: '```(?:http)?\h*+\n\h*+(GET|POST|PUT|PATCH|DELETE|HEAD)\h++(\S++)[^\n]*+\n((?:\h*+[\w-]++:[^\n]*+\n){0,100}+)([\s\S]*?)```'
      actions:
        - httpRequest: {method: $1, url: $2, request: {headers: $3, body: $4}}
    - name: runCode
      regex: '```(bash|python|py|javascript|js)\b(?![^\n]*testIgnore)[^\n]*+\n([\s\S]*?)(?:\h*+```|\z)'
      actions:
        - {unsafe: true, runCode: {language: $1, code: $2}}
dita:
  extensions: [dita, ditamap, xml]
  inlineStatements:
    ignoreStart:
      - '<\?doc-detective\s++test\s++ignore\s++start\s*+\?>'
      - '<data\s++name=["'']doc-detective["'']\s++value=["'']test ignore start["''][^<>]*+>'
    ignoreEnd:
      - '<\?doc-detective\s++test\s++ignore\s++end\s*+\?>'
      - '<data\s++name=["'']doc-detective["'']\s++value=["'']test ignore end["''][^<>]*+>'
    testEnd:
      - '<\?doc-detective\s++test\s++end\s*+\?>'
      - '<data\s++name=["'']doc-detective["'']\s++value=["'']test end["''][^<>]*+>'
    testStart:
      - '<\?doc-detective\s++test(?:\s++start)?\b([\s\S]*?)(?:\?>|\z)'
      - '<data\s++name=["'']doc-detective["'']\s++value="test\b([^"]*+)"[^<>]*+>'
      - '<data\s++name=["'']doc-detective["'']\s++value=''test\b([^'']*+)''[^<>]*+>'
    step:
      - '<\?doc-detective\s++step\b([\s\S]*?)(?:\?>|\z)'
      - '<data\s++name=["'']doc-detective["'']\s++value="step\b([^"]*+)"[^<>]*+>'
      - '<data\s++name=["'']doc-detective["'']\s++value=''step\b([^'']*+)''[^<>]*+>'
      - '<data\s++name=["'']step["'']\s*+>([\s\S]*?)(?:</data>|\z)'
  markup:
    - name: clickUiControl
      regex: '\b(?i:click|tap|choose|select|press)\s++(?:the\s++)?<(?:uicontrol|b)>([^<]++)</\w++>'
      actions: click
    - name: findUiControl
      regex: '<(?:uicontrol|b|wintitle)>([^<]++)</\w++>'
      actions: find
    - name: typeIntoUiControl
      regex: '<userinput>([^<]++)</userinput>\s++in(?:to)?\s++(?:the\s++)?<uicontrol>([^<]++)</uicontrol>'
      actions:
        - type: {keys: $1, target: $2}
    - name: navigateToXref
      regex: '\b(?i:go to|open|navigate to|visit|access|proceed to|launch)\s++<xref\s[^<>]*?\bhref="(https?://[^"]++)"[^<>]*+>'
      actions: goTo
    - name: checkExternalLink
      regex: '<(?:xref|link)\s[^<>]*?\bhref="(https?://[^"]++)"[^<>]*+>'
      actions: checkLink
    - name: typeText
      regex: '\b(?i:press|enter|type)\s++"([^"\n<]++)"'
      actions: type
html:
  extensions: [html, htm]
asciidoc:
  extensions: [adoc, asciidoc, asc]
