export { readXmlReport as readJUnit } from "./xml/read-xml.js";
